import { finishConsent } from '@/lib/sync/connections/consent';
import { consentStep } from '../consent-step';

export const GET = consentStep(finishConsent);
