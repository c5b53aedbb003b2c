import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { formatDate } from '@/lib/analysis/format';
import { decodePath } from '@/lib/analysis/urls';
import type { PageProfile } from '@/lib/advice/page/get-page-profile';

const readers = { watch: 'As the watch read it', audit: 'As the audit read it', import: 'From the crawl imported' };

export function SnippetCard({
  siteId,
  profile: { snippet, url },
}: {
  siteId: string;
  profile: PageProfile;
}): ReactNode {
  if (!snippet) {
    return (
      <Card title="As a search result">
        <p className="text-[13px] text-muted">
          Pagetide has not read this page. A{' '}
          <Link href={`/sites/${siteId}/content`} className="underline">
            site audit
          </Link>{' '}
          adds its title and description, its problems and the links to it.
        </p>
      </Card>
    );
  }
  const { title, description, shownTitle, shownDescription, source, readAt } = snippet;
  const { host, pathname } = new URL(url);
  const cut = [
    { name: 'title', whole: title, shown: shownTitle },
    { name: 'description', whole: description, shown: shownDescription },
  ].filter(({ whole, shown }) => whole !== shown);
  return (
    <Card
      title="As a search result"
      description={`${readers[source]} on ${formatDate(readAt)}. Google may write its own.`}
    >
      <div dir="auto" className="grid max-w-150 grid-cols-1 gap-0.5 wrap-anywhere">
        <p className="truncate text-xs text-muted">
          {[host, ...decodePath(pathname).split('/').filter(Boolean)].join(' › ')}
        </p>
        <p className={`text-lg leading-snug ${shownTitle ? 'text-accent' : 'text-muted italic'}`}>
          {shownTitle || 'No title'}
        </p>
        <p className={`text-muted ${shownDescription ? '' : 'italic'}`}>
          {shownDescription || 'No description, so Google takes words from the page.'}
        </p>
      </div>
      {cut.map(({ name, whole }) => (
        <p key={name} className="mt-3 border-t pt-3 text-[13px] text-muted wrap-anywhere">
          The {name} is cut off. In full: {whole}
        </p>
      ))}
    </Card>
  );
}
