import { useRouter } from 'next/navigation';
import { useOptimistic, useTransition, type ReactNode } from 'react';
import { hrefOf, type Address } from '@/components/report/address';
import { ORGANIC_SEARCH } from '@/lib/analysis/filter';

/** Sets the channel filter, so that clicks, sessions and sales are about the same visitors. */
export function OrganicSwitch({ address, isOn }: { address: Address; isOn: boolean }): ReactNode {
  const router = useRouter();
  const [isShownOn, show] = useOptimistic(isOn);
  const [busy, startTransition] = useTransition();
  const flip = (): void =>
    startTransition(() => {
      show(!isOn);
      router.push(hrefOf(address, { channel: isOn ? undefined : ORGANIC_SEARCH }), { scroll: false });
    });
  return (
    <button
      type="button"
      role="switch"
      aria-checked={isShownOn}
      aria-busy={busy}
      title="Limits views, sessions, key events and revenue to visits from organic search"
      onClick={flip}
      className={`inline-flex h-8 items-center gap-2 rounded-md px-1.5 aria-busy:opacity-60 ${isOn ? '' : 'print:hidden'}`}
    >
      <span
        aria-hidden
        className={`flex h-4 w-7 shrink-0 items-center rounded-full border px-px ${isShownOn ? 'justify-end border-accent bg-accent' : 'border-muted'}`}
      >
        <span className={`size-3 rounded-full ${isShownOn ? 'bg-surface' : 'bg-muted'}`} />
      </span>
      Organic search only
    </button>
  );
}
