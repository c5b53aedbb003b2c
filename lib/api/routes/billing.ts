import { getBilling } from '@/lib/billing/get-billing';
import { listCreditEntries } from '@/lib/billing/list-credit-entries';
import { openPortal } from '@/lib/billing/open-portal';
import { chooseActiveSites } from '@/lib/billing/paused-sites';
import { startCheckout } from '@/lib/billing/start-checkout';
import type { Route } from '../route';

export const billingRoutes: Route[] = [
  { method: 'GET', path: '/billing', verb: getBilling },
  { method: 'GET', path: '/billing/credits', verb: listCreditEntries },
  { method: 'POST', path: '/billing/checkout', verb: startCheckout },
  { method: 'POST', path: '/billing/portal', verb: openPortal },
  { method: 'PUT', path: '/billing/active-sites', verb: chooseActiveSites },
];
