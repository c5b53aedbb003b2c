import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Failure } from '@/components/client/call-api';
import type { PlanLimitDetails } from '@/lib/accounts/billing/limits';
import type { ErrorBody } from '@/lib/platform/errors';
import { toneClasses, type Tone } from './badge';
import { ButtonLink } from './button';

const icons = { neutral: Info, accent: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };

export function Notice({
  tone = 'neutral',
  action,
  children,
}: {
  tone?: Tone;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  const Icon = icons[tone];
  return (
    <div
      role={tone === 'bad' ? 'alert' : 'status'}
      className={`flex flex-wrap items-center gap-x-4 gap-y-2 rounded-md px-3 py-2 ${toneClasses[tone]}`}
    >
      <div className="flex min-w-0 flex-1 basis-56 gap-2">
        <Icon className="mt-0.5 size-4 shrink-0" aria-hidden />
        <div className="min-w-0 text-ink wrap-anywhere">{children}</div>
      </div>
      {action && <div className="text-ink">{action}</div>}
    </div>
  );
}

/** Explains a plan's limit, with the upgrade where one is for sale. `refusal` is the body of a 402. */
export function PlanLimitNotice({
  refusal,
  tone = 'accent',
  children = refusal.message,
}: {
  refusal: ErrorBody;
  tone?: Tone;
  children?: ReactNode;
}): ReactNode {
  const upgrade = (refusal.details as PlanLimitDetails | undefined)?.upgrade;
  const offer = upgrade && (
    <ButtonLink href={upgrade.path} variant="primary">
      Upgrade to {upgrade.label}
    </ButtonLink>
  );
  return (
    <Notice tone={tone} action={offer}>
      {children}
    </Notice>
  );
}

export function ErrorNotice({ message }: { message: Failure | null | undefined }): ReactNode {
  if (!message) return null;
  return typeof message === 'string' ? (
    <Notice tone="bad">{message}</Notice>
  ) : (
    <PlanLimitNotice refusal={message} tone="bad" />
  );
}
