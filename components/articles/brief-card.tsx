import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Notice } from '@/components/ui/notice';
import { plural } from '@/lib/analysis/format';
import { decodePath } from '@/lib/analysis/urls';
import type { Brief, BriefKeyword } from '@/lib/content/articles/brief/brief';
import type { Outline } from '@/lib/content/articles/draft/ask-writer';

export function BriefWarnings({ warnings }: Pick<Brief, 'warnings'>): ReactNode {
  return warnings.map(({ message }, index) => (
    <Notice key={index} tone="warn">
      {message}
    </Notice>
  ));
}

function Part({ title, items }: { title: string; items: ReactNode[] }): ReactNode {
  if (items.length === 0) return null;
  return (
    <div>
      <h3 className="mb-1 text-xs font-medium text-muted">{title}</h3>
      <ul className="grid grid-cols-1 gap-1">
        {items.map((item, index) => (
          <li key={index} className="flex justify-between gap-3">
            {item}
          </li>
        ))}
      </ul>
    </div>
  );
}

function KeywordLine({ keyword, volume, impressions }: BriefKeyword): ReactNode {
  const demand =
    volume !== null
      ? `${plural(volume, 'search', 'searches')} a month`
      : impressions !== null && plural(impressions, 'impression');
  return (
    <>
      {keyword} <span className="whitespace-nowrap text-muted tabular-nums">{demand}</span>
    </>
  );
}

export function BriefCard({ brief, outline }: { brief: Brief; outline?: Outline | null }): ReactNode {
  const facts = [brief.intent, brief.tone, plural(brief.wordCountTarget, 'word'), brief.cluster].filter(Boolean);
  return (
    <Card title="Brief" description={<span className="wrap-anywhere">For “{brief.focusKeyword}”</span>}>
      <div className="grid grid-cols-1 gap-4 text-[13px] wrap-anywhere">
        <div className="flex flex-wrap gap-1.5 overflow-hidden capitalize">
          {facts.map((fact, index) => (
            <Badge key={index}>{fact}</Badge>
          ))}
        </div>
        <Part
          title="Searches to answer"
          items={brief.keywords.map((keyword) => (
            <KeywordLine key={keyword.keyword} {...keyword} />
          ))}
        />
        <Part
          title="Pages to link to"
          items={brief.internalLinks.map(({ url, title }) => (
            <a key={url} href={url} target="_blank" rel="noreferrer" className="link">
              {title ?? decodePath(new URL(url).pathname)}
            </a>
          ))}
        />
        <Part
          title="Leave for pages of their own"
          items={brief.neighbours.length > 0 ? [brief.neighbours.join(', ')] : []}
        />
        <Part title="Outline" items={outline?.sections.map(({ heading }) => heading) ?? []} />
        <Part title="About the site" items={[brief.site.businessContext, brief.site.goals].filter(Boolean)} />
        {brief.notes.map(({ code, message }) => (
          <p key={code} className="leading-relaxed text-muted">
            {message}
          </p>
        ))}
      </div>
    </Card>
  );
}
