'use client';

import type { ReactNode, SubmitEvent } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { ErrorNotice, PlanLimitNotice } from '@/components/ui/notice';
import type { ErrorBody } from '@/lib/platform/errors';
import type { SiteView } from '@/lib/accounts/sites/get-site';
import { SiteBasics } from './site-basics';

export function NewSiteForm({ limitReached }: { limitReached?: ErrorBody }): ReactNode {
  const { run, busy, error } = useAction();
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const fields = Object.fromEntries(new FormData(event.currentTarget));
    run(async () => `/sites/${(await callApi<SiteView>('POST', '/sites', fields)).id}/data`);
  }
  return (
    <form onSubmit={submit} className="grid gap-4">
      {limitReached && !error && <PlanLimitNotice refusal={limitReached} />}
      <SiteBasics />
      <ErrorNotice message={error} />
      <Button type="submit" variant="primary" busy={busy} className="justify-self-start">
        Add site
      </Button>
    </form>
  );
}
