import { getBilling } from '@/lib/accounts/billing/get-billing';
import { listCreditEntries } from '@/lib/accounts/billing/list-credit-entries';
import { openPortal } from '@/lib/accounts/billing/open-portal';
import { chooseActiveSites } from '@/lib/accounts/billing/paused-sites';
import { startCheckout } from '@/lib/accounts/billing/start-checkout';
import type { Route } from '../route';

export const billingRoutes: Route[] = [
  { method: 'GET', path: '/billing', verb: getBilling },
  { method: 'GET', path: '/billing/credits', verb: listCreditEntries },
  { method: 'POST', path: '/billing/checkout', verb: startCheckout },
  { method: 'POST', path: '/billing/portal', verb: openPortal },
  { method: 'PUT', path: '/billing/active-sites', verb: chooseActiveSites },
];
