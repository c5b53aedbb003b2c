import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { NoRows } from '@/components/report/list-controls';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { MarkdownText } from '@/components/ui/markdown-text';
import { formatDate } from '@/lib/analysis/format';
import { engineLabel } from '@/lib/visibility/pure/labels';
import type { AnswerView } from '@/lib/visibility/answers/answer-view';
import { SourceLink } from './citation-tables';
import { SendButton } from './send-button';

const feelings = {
  positive: ['Positive', 'good'],
  neutral: ['Neutral', 'neutral'],
  negative: ['Negative', 'bad'],
} as const;
const origins = { scan: 'From a scan', pasted: 'Pasted or uploaded', sample: 'Generated for the sample' };

function Verdicts({ brandPresent, position, sentiment, siteCited, origin }: AnswerView): ReactNode {
  if (brandPresent === null) return <Badge tone="warn">Failed</Badge>;
  const feeling = sentiment && sentiment !== 'unknown' && feelings[sentiment];
  return (
    <>
      {siteCited && <Badge tone="accent">Site cited</Badge>}
      {siteCited === null && <Badge title="Left out of the citation figures">Sources unknown</Badge>}
      {feeling && (
        <Badge tone={feeling[1]} title={origin === 'sample' ? 'Generated' : 'Model-labelled'}>
          {feeling[0]}
        </Badge>
      )}
      {brandPresent ? <Badge tone="good">Named, position {position ?? 'unknown'}</Badge> : <Badge>Not named</Badge>}
    </>
  );
}

export function AnswerList({
  siteId,
  answers,
}: {
  siteId: string;
  answers: (AnswerView & { prompt: string })[];
}): ReactNode {
  if (answers.length === 0) return <NoRows>No answers match in this period.</NoRows>;
  return answers.map((answer) => (
    <details key={answer.id} className="group border-t text-[13px]">
      <summary className="flex list-none flex-wrap items-center gap-x-2 gap-y-1 px-4 py-2.5 -outline-offset-2 hover:bg-sunken/50 [&::-webkit-details-marker]:hidden">
        <ChevronRight className="size-3.5 shrink-0 text-muted transition group-open:rotate-90" aria-hidden />
        <span className="w-24 truncate font-medium">{engineLabel(answer.engine)}</span>
        <span className="w-24 text-muted tabular-nums">{formatDate(answer.date)}</span>
        <span className="min-w-0 flex-1 basis-64 truncate">{answer.prompt}</span>
        <span className="flex flex-wrap gap-1.5">
          <Verdicts {...answer} />
        </span>
      </summary>
      <div className="grid max-w-3xl grid-cols-1 gap-3 px-4 pb-4 sm:pl-9.5">
        {answer.text === null ? (
          <p>No answer: {answer.failure}. It counts in no figure, and was not charged.</p>
        ) : (
          <MarkdownText>{answer.text}</MarkdownText>
        )}
        {Boolean(answer.citations?.length) && (
          <ul aria-label="Sources" className="grid gap-0.5 border-l-2 pl-3">
            {answer.citations!.map((citation) => (
              <li key={citation.url}>
                <SourceLink {...citation} />
              </li>
            ))}
          </ul>
        )}
        <div className="flex flex-wrap items-center gap-3">
          <p className="mr-auto text-xs text-muted wrap-anywhere">
            {[origins[answer.origin], answer.model].filter(Boolean).join(' · ')} ·{' '}
            <Link href={`/sites/${siteId}/visibility/prompts/${answer.promptId}`} className="link">
              This prompt’s figures
            </Link>
          </p>
          {answer.origin === 'pasted' && (
            <SendButton
              method="DELETE"
              path={`/sites/${siteId}/visibility/answers/${answer.id}`}
              confirmLabel="Delete this answer"
            >
              Delete
            </SendButton>
          )}
        </div>
      </div>
    </details>
  ));
}
