import type { ReactNode } from 'react';
import { SubmitButton } from '@/components/ui/submit-button';

interface Props {
  byEmail: (form: FormData) => Promise<void>;
  withGoogle?: (form: FormData) => Promise<void>;
  note: string;
}

export function StartForm({ byEmail, withGoogle, note }: Props): ReactNode {
  return (
    <div className="mt-2 grid w-full max-w-md gap-2">
      <form action={byEmail} className="flex flex-col gap-2 sm:flex-row">
        <input
          aria-label="Email address"
          name="email"
          type="email"
          autoComplete="email"
          placeholder="Your work email"
          required
          className="h-10 min-w-0 rounded-md border border-edge bg-surface px-3 placeholder:text-muted sm:flex-1"
        />
        <SubmitButton variant="primary" className="h-10 px-4">
          Send me a sign-in link
        </SubmitButton>
      </form>
      {withGoogle && (
        <form action={withGoogle} className="grid">
          <SubmitButton className="h-10">Continue with Google</SubmitButton>
        </form>
      )}
      <p className="mt-1 text-[13px] text-muted">{note}</p>
    </div>
  );
}
