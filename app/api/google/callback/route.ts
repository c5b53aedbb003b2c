import { finishConsent } from '@/lib/data/sync/connections/consent';
import { consentStep } from '../consent-step';

export const GET = consentStep(finishConsent);
