import { useRouter } from 'next/navigation';
import { useState, useTransition } from 'react';
import { failureOf, type Failure } from './call-api';

export interface Action {
  /** Runs the work, then reloads the page's data unless the work answers with an address to go to. */
  run: (work: () => Promise<string | void>) => void;
  /** True until the page shows the outcome. */
  busy: boolean;
  error: Failure | null;
}

export function useAction(): Action {
  const router = useRouter();
  const [busy, startTransition] = useTransition();
  const [error, setError] = useState<Failure | null>(null);

  function run(work: () => Promise<string | void>): void {
    setError(null);
    startTransition(async () => {
      try {
        const destination = await work();
        startTransition(() => {
          if (destination) router.push(destination);
          router.refresh();
        });
      } catch (failure) {
        setError(failureOf(failure as Error));
      }
    });
  }
  return { run, busy, error };
}
