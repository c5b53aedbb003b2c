import type { ReactNode } from 'react';
import { ActionText } from '@/components/briefing/action-text';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { SwitchOn } from '@/components/watch/watch-controls';
import { load, viewerCan } from '@/lib/accounts/sign-in/session';
import { getWatchFlags } from '@/lib/advice/briefings/watch-flags';
import { formatCount } from '@/lib/analysis/format';
import { getWatch } from '@/lib/health/watch/get-watch';

export const watchPromise = (pageLimit: number): string =>
  `Each day Pagetide reads your robots.txt and your most valuable pages, up to ${formatCount(pageLimit)}. It flags a noindex, a block or a dead page before the clicks fall, and measures what your edits did.`;

/** Asks once, at set-up. */
export async function WatchOffer({ siteId }: { siteId: string }): Promise<ReactNode> {
  if (!(await viewerCan('write'))) return null;
  const { enabled, isDecided, pageLimit, lastRunAt } = await load(getWatch, { siteId });
  if (enabled && !lastRunAt) {
    return (
      <Notice tone="good">
        The watch is on, and is reading your pages for the first time.{' '}
        <Link href={`/sites/${siteId}/content/watch`} className="link">
          Open the watch
        </Link>
      </Notice>
    );
  }
  if (isDecided) return null;
  return (
    <Card title="Watch your pages" description={watchPromise(pageLimit)}>
      <SwitchOn siteId={siteId} mayDecline />
    </Card>
  );
}

/** The watch's red flags, where the latest briefing is not there to show them. */
export async function WatchFlags({ siteId }: { siteId: string }): Promise<ReactNode> {
  return (await load(getWatchFlags, { siteId })).map((item) => (
    <Notice
      key={item.findingId}
      tone={item.priority === 'P0' ? 'bad' : 'warn'}
      action={<ButtonLink href={`/sites/${siteId}/content/watch`}>Open the watch</ButtonLink>}
    >
      <strong className="font-semibold">
        {item.priority}: {item.title}.
      </strong>{' '}
      <ActionText item={item} />
    </Notice>
  ));
}
