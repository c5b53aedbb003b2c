'use client';

import { RefreshCw, ScanSearch } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useStartedJob } from '@/components/client/use-started-job';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import { JobProgress } from '@/components/ui/job-progress';
import { ErrorNotice } from '@/components/ui/notice';

interface Props {
  siteId: string;
  siteUrl: string;
  isFirst: boolean;
  /** The latest audit's job, if it is under way or has failed. */
  openJobId: string | null;
}

export function AuditForm({ siteId, siteUrl, isFirst, openJobId }: Props): ReactNode {
  const [fields, setFields] = useState({ url: siteUrl, maxPages: '5000', outsideLinks: false });
  const { start, job, busy, error } = useStartedJob(() => `/sites/${siteId}/content`, openJobId);
  if (busy) {
    return (
      <div className="grid gap-1.5">
        <JobProgress job={job} />
        <p className="text-xs text-muted">The crawl goes on if you leave this page.</p>
      </div>
    );
  }
  return (
    <form
      className="grid gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        start(() => callApi('POST', `/sites/${siteId}/audits`, { ...fields, maxPages: Number(fields.maxPages) }));
      }}
    >
      <div className="grid grid-cols-[7rem_1fr] items-end gap-3 sm:grid-cols-[minmax(0,28rem)_7rem_auto] sm:justify-start">
        <div className="max-sm:col-span-2">
          <TextField
            label="Start from"
            required
            value={fields.url}
            onChange={({ target }) => setFields({ ...fields, url: target.value })}
          />
        </div>
        <TextField
          label="Page limit"
          type="number"
          required
          min={1}
          max={5000}
          value={fields.maxPages}
          onChange={({ target }) => setFields({ ...fields, maxPages: target.value })}
        />
        <Button
          type="submit"
          variant={isFirst ? 'primary' : 'secondary'}
          className="mb-px"
          icon={isFirst ? <ScanSearch aria-hidden /> : <RefreshCw aria-hidden />}
        >
          {isFirst ? 'Audit the site' : 'Audit again'}
        </Button>
      </div>
      <label className="flex items-start gap-2 text-[13px]">
        <input
          type="checkbox"
          className="mt-0.5 size-4 shrink-0 accent-accent"
          checked={fields.outsideLinks}
          onChange={({ target }) => setFields({ ...fields, outsideLinks: target.checked })}
        />
        <span>
          Check outside links <span className="text-muted">and images on other hosts. This takes longer.</span>
        </span>
      </label>
      <ErrorNotice message={error} />
    </form>
  );
}
