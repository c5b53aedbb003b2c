import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { CheckNow } from '@/components/index-status/check-buttons';
import { VerdictBadge } from '@/components/index-status/verdict-badge';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { LocalTime } from '@/components/ui/local-time';
import { Notice } from '@/components/ui/notice';
import { DASH, formatDate } from '@/lib/analysis/format';
import type { PageProfile } from '@/lib/advice/page/get-page-profile';

function factsOf({ indexStatus, isInSitemap }: PageProfile): [string, ReactNode][] {
  const sitemap: [string, ReactNode][] = isInSitemap === null ? [] : [['In the sitemap', isInSitemap ? 'Yes' : 'No']];
  if (!indexStatus) return sitemap;
  const { url, googleCanonical, declaredCanonical, lastCrawledAt, checkedAt, source } = indexStatus;
  const crawled: [string, ReactNode] = ['Last crawled', lastCrawledAt ? formatDate(lastCrawledAt) : 'Never'];
  if (source === 'export') return [crawled, ...sitemap, ['From the export of', formatDate(checkedAt)]];
  const named = (canonical: string | null): string => (canonical === url ? 'This page' : (canonical ?? DASH));
  return [
    ['Google’s canonical', named(googleCanonical)],
    ['Declared canonical', named(declaredCanonical)],
    crawled,
    ...sitemap,
    ['Checked', <LocalTime key="checked" moment={checkedAt} />],
  ];
}

function Unknown({ siteId, isConnected }: { siteId: string; isConnected: boolean }): ReactNode {
  if (isConnected) return 'Google has not been asked about this page yet.';
  return (
    <Can otherwise="It is not known whether Google has indexed this page.">
      <Link href={`/sites/${siteId}/data`} className="underline">
        Connect Search Console
      </Link>{' '}
      to ask Google about this page.
    </Can>
  );
}

export function IndexCard({ siteId, profile }: { siteId: string; profile: PageProfile }): ReactNode {
  const { indexStatus: status, indexHistory: history, isConnected } = profile;
  const behind = profile.notes.find(({ code }) => code === 'verdict_behind');
  const facts = factsOf(profile);
  const inspect = status?.inspectionLink && (
    <a
      href={status.inspectionLink}
      target="_blank"
      rel="noreferrer"
      className="flex items-center gap-1 text-[13px] link"
    >
      Search Console <ExternalLink aria-hidden className="size-3.5" />
    </a>
  );
  return (
    <Card id="index-status" title="Index status" actions={inspect}>
      <div className="grid gap-3 text-[13px] wrap-anywhere">
        <div>
          <p className="font-medium">
            <VerdictBadge isIndexed={status?.isIndexed ?? null} /> {status?.reason}
          </p>
          {!status?.isIndexed && (
            <p className="mt-1 text-muted">{status?.advice ?? <Unknown siteId={siteId} isConnected={isConnected} />}</p>
          )}
        </div>
        {behind && <Notice>{behind.message}</Notice>}
        {facts.length > 0 && (
          <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-1">
            {facts.map(([name, value]) => (
              <div key={name} className="contents">
                <dt className="whitespace-nowrap text-muted">{name}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
        )}
        {history.length > 1 && (
          <details>
            <summary className="w-fit text-muted hover:text-ink">History</summary>
            <ol className="mt-1.5 grid gap-1">
              {history.map(({ seenAt, reason }) => (
                <li key={seenAt}>
                  <span className="mr-2 text-muted tabular-nums">{formatDate(seenAt)}</span> {reason}
                </li>
              ))}
            </ol>
          </details>
        )}
        {isConnected && (
          <Can>
            <CheckNow siteId={siteId} page={profile.url} />
          </Can>
        )}
      </div>
    </Card>
  );
}
