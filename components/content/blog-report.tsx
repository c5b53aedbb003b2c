import type { ReactNode } from 'react';
import { NoRows } from '@/components/report/list-controls';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { formatCount } from '@/lib/analysis/format';
import type { BlogAnalysis, Gap, WhoRanks } from '@/lib/content/competitors/types';
import { PageLink } from './page-link';

interface Props {
  title: string;
  description: string;
  rows: (Gap & { coveredCount?: number | null })[];
  /** What the rows' pages are. */
  noun: 'Posts' | 'Pages';
  empty: string;
}

function TopicCard({ title, description, rows, noun, empty }: Props): ReactNode {
  const showsCover = typeof rows[0]?.coveredCount === 'number';
  return (
    <Card title={title} description={description} flush>
      {rows.length === 0 ? (
        <NoRows>{empty}</NoRows>
      ) : (
        <Table label={title}>
          <thead>
            <tr>
              <HeadCell>Topic</HeadCell>
              <HeadCell numeric className="max-sm:hidden">
                {noun}
              </HeadCell>
              {showsCover && (
                <HeadCell numeric className="max-sm:hidden">
                  You cover
                </HeadCell>
              )}
              <HeadCell numeric>Impressions</HeadCell>
              <HeadCell numeric>Volume</HeadCell>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ topic, pages, pageCount, coveredCount = null, impressions, volume, keywords }) => (
              <tr key={topic} className="align-top">
                <Cell className="w-full">
                  <details>
                    <summary className="font-medium wrap-anywhere first-letter:uppercase">{topic}</summary>
                    <ul className="mt-1.5 grid gap-1 pl-3.5">
                      {pages.map(({ url, title: words }) => (
                        <li key={url}>
                          <PageLink url={url}>{words}</PageLink>
                        </li>
                      ))}
                      {pageCount > pages.length && (
                        <li className="text-muted">and {formatCount(pageCount - pages.length)} more</li>
                      )}
                      {keywords.length > 0 && (
                        <li className="text-muted wrap-anywhere">
                          Your keywords: {keywords.map(({ keyword }) => keyword).join(', ')}
                        </li>
                      )}
                    </ul>
                  </details>
                </Cell>
                <Cell numeric className="max-sm:hidden">
                  {formatCount(pageCount)}
                </Cell>
                {showsCover && (
                  <Cell numeric className="max-sm:hidden">
                    {formatCount(coveredCount)}
                  </Cell>
                )}
                <Cell numeric>{formatCount(impressions)}</Cell>
                <Cell numeric>{formatCount(volume)}</Cell>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
    </Card>
  );
}

function WhoRanksCard({ label, topics }: WhoRanks): ReactNode {
  return (
    <Card title="Who else ranks" description={label}>
      <div className="grid gap-5 text-[13px] lg:grid-cols-3">
        {topics.map(({ topic, results }) => (
          <div key={topic} className="min-w-0">
            <h3 className="mb-1.5 font-medium wrap-anywhere">“{topic}”</h3>
            <ul className="grid gap-1.5">
              {results.map(({ url, title, owner }) => (
                <li key={url}>
                  <PageLink url={url}>{title ?? url}</PageLink>{' '}
                  {owner !== 'other' && (
                    <Badge tone={owner === 'ours' ? 'good' : 'warn'}>{owner === 'ours' ? 'You' : 'This blog'}</Badge>
                  )}
                  <p className="text-xs text-muted wrap-anywhere">{URL.parse(url)?.host}</p>
                </li>
              ))}
            </ul>
          </div>
        ))}
      </div>
    </Card>
  );
}

export function BlogReport({ analysis: { topics, theyCover, weCover, serp } }: { analysis: BlogAnalysis }): ReactNode {
  return (
    <>
      {theyCover && weCover && (
        <div className="grid items-start gap-5 lg:grid-cols-2">
          <TopicCard
            title="They cover, you don’t"
            description="Posts that no page of yours matches."
            rows={theyCover}
            noun="Posts"
            empty="You have a page for each of their posts."
          />
          <TopicCard
            title="You cover, they don’t"
            description="Your pages and rankings that no post matches."
            rows={weCover}
            noun="Pages"
            empty="They have a post for each of your subjects."
          />
        </div>
      )}
      {serp && <WhoRanksCard {...serp} />}
      <TopicCard
        title="All their topics"
        description="Impressions are your own, from Search Console, and volumes are from your keyword lists. A dash means that you have no figure."
        rows={topics.map(({ name, posts, postCount, ...rest }) => ({
          topic: name,
          pages: posts,
          pageCount: postCount,
          ...rest,
        }))}
        noun="Posts"
        empty="No topics were found."
      />
    </>
  );
}
