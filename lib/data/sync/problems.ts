import type { GoogleConnection } from '@/db/schema/google';
import { formatDate } from '@/lib/analysis/format';
import type { ErrorCode } from '@/lib/platform/errors';
import type { FailureKind, GoogleFailure } from '@/lib/services/google/failure';
import type { SourceKind } from '@/lib/services/google/oauth';
import { nextPacificMidnight } from './calendar';
import { sourceKinds } from './source-kinds';

/** What went wrong and what to do about it. With `until`, the sync goes on by itself at that time. */
export interface Problem {
  code: Extract<ErrorCode, `google_${string}`>;
  message: string;
  until?: string;
}

export interface Subject {
  kind: SourceKind;
  email: string;
  isServiceAccount?: boolean;
  /** Absent while properties are being listed. */
  property?: string;
}

const MINUTE_MS = 60_000;
const OUTAGE_WAITS_MS = [15_000, MINUTE_MS, 5 * MINUTE_MS];

/** Whether Google may be asked now. */
export function isReady(problem?: { until?: string } | null): boolean {
  return !problem || (problem.until !== undefined && Date.parse(problem.until) <= Date.now());
}

function expiredConsent(email: string): Problem {
  return {
    code: 'google_consent_expired',
    message: `Google no longer accepts the consent of ${email}: it was revoked or has expired. Reconnect the account. If this happens every 7 days, the Google Cloud app is still in Testing and needs publishing.`,
  };
}

function rejectedKey(email: string, said = ''): Problem {
  return {
    code: 'google_key_rejected',
    message: `Google does not accept the key of ${email}: the key or its service account was deleted or disabled. Upload a new key.${said && ` Google said: ${said}`}`,
  };
}

export function accountOf({ email, sealedKey }: GoogleConnection): Pick<Subject, 'email' | 'isServiceAccount'> {
  return { email, isServiceAccount: sealedKey !== null };
}

/** What keeps a connection from being used at all. */
export function problemWith({ isExpired, email, sealedKey }: GoogleConnection): Problem | null {
  if (!isExpired) return null;
  return sealedKey ? rejectedKey(email) : expiredConsent(email);
}

export function missingScope({ kind, email }: Subject): Problem {
  const { label } = sourceKinds[kind];
  return {
    code: 'google_scope_missing',
    message: `${email} did not give Pagetide permission to read ${label}. Reconnect the account and tick ${label === 'GA4' ? 'Google Analytics' : label} on Google’s consent screen.`,
  };
}

function remedyFor({ kind: failure, message: said }: GoogleFailure, subject: Subject): Problem {
  const { kind, email, property, isServiceAccount } = subject;
  const { label } = sourceKinds[kind];
  const api = kind === 'ga4' ? `Google Analytics ${property ? 'Data' : 'Admin'} API` : 'Google Search Console API';
  switch (failure) {
    case 'burst':
      return { code: 'google_rate_limited', message: `Google’s short-term ${label} quota is used up for now.` };
    case 'load_quota':
    case 'hourly_quota':
    case 'daily_quota':
      return { code: 'google_quota', message: `Google’s ${label} quota is used up for now.` };
    case 'consent_expired':
    case 'token_rejected':
    case 'key_rejected':
      return isServiceAccount ? rejectedKey(email, said) : expiredConsent(email);
    case 'clock_wrong':
      return {
        code: 'google_refused',
        message: `Google refused the service account because this server’s clock is wrong. Whoever runs Pagetide must set it, then try again. Google said: ${said}`,
      };
    case 'scope_missing':
      return missingScope(subject);
    case 'client_rejected':
      return {
        code: 'google_client_rejected',
        message: `Google does not accept this Pagetide’s OAuth client (${said}). Whoever runs it must check GOOGLE_CLIENT_ID and GOOGLE_CLIENT_SECRET.`,
      };
    case 'api_disabled':
      return {
        code: 'google_api_disabled',
        message: isServiceAccount
          ? `The ${api} is disabled in the service account’s Google Cloud project. Enable it there under APIs & Services, then try again. Google said: ${said}`
          : `The ${api} is disabled in the Google Cloud project. Whoever runs Pagetide must enable it under APIs & Services, then try again. Google said: ${said}`,
      };
    case 'access_lost':
      return {
        code: 'google_access_lost',
        message: `${email} has no access to ${property ? `the ${label} property ${property}` : label}. Ask an owner to add that address as a user, or choose another property or account.`,
      };
    case 'network':
      return {
        code: 'google_unreachable',
        message: `Google could not be reached (${said}). Check the server’s network connection if this lasts.`,
      };
    case 'outage':
      return {
        code: 'google_unavailable',
        message: `${label} is failing on Google’s side (${said}). This usually passes.`,
      };
    case 'refused':
      return {
        code: 'google_refused',
        message: `Google refused a ${label} request. Check the property. Google said: ${said}`,
      };
  }
}

/** A 403 has more causes than can be told apart here, so Google's own reason always goes with it. */
export function explain(failure: GoogleFailure, subject: Subject): Problem {
  const { code, message } = remedyFor(failure, subject);
  const lacksReason = failure.status === 403 && !message.includes(failure.message);
  return { code, message: lacksReason ? `${message} Google said: ${failure.message}` : message };
}

/** Undefined where waiting will not help. `strikes` counts the same problem's earlier occurrences in a row. */
function resumeTime(failure: FailureKind, strikes: number, now: number): number | undefined {
  const tomorrow = (): number => nextPacificMidnight(now).getTime() + 5 * MINUTE_MS;
  if (failure === 'burst') return now + Math.min(15_000 * 2 ** strikes, 30 * MINUTE_MS);
  // Google's rule: a load quota that is still spent after 15 minutes is the daily one.
  if (failure === 'load_quota') return strikes === 0 ? now + 15 * MINUTE_MS : tomorrow();
  if (failure === 'hourly_quota') return now + 20 * MINUTE_MS;
  if (failure === 'daily_quota') return tomorrow();
  const wait = failure === 'network' || failure === 'outage' ? OUTAGE_WAITS_MS[strikes] : undefined;
  return wait && now + wait;
}

/** Adds when the sync will go on, for failures that pass. */
export function withWait(problem: Problem, failure: GoogleFailure, strikes: number, now = Date.now()): Problem {
  const usual = resumeTime(failure.kind, strikes, now);
  if (usual === undefined) return problem;
  const until = new Date(failure.retryAfterSeconds ? now + failure.retryAfterSeconds * 1000 : usual).toISOString();
  const when = `${until.slice(11, 16)} UTC on ${formatDate(until, { year: false })}`;
  return {
    code: problem.code,
    message: `${problem.message.replace(/[^.]$/, '$&.')} The sync waits until ${when}, then goes on by itself.`,
    until,
  };
}
