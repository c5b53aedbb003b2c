import { useState, type ReactNode } from 'react';
import { offsetting } from '@/lib/advice/pure/falls/headline';
import { WaterfallBars } from '@/components/diagnosis/waterfall';
import { EmptyState } from '@/components/ui/empty-state';
import { Notice } from '@/components/ui/notice';
import { causeLabels, type Cause } from '@/lib/traffic/pure/diagnosis/causes';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import type { Period } from '@/lib/analysis/periods';
import { AskButton } from './ask-button';
import { DriverList, type Drivers } from './driver-list';
import { quoted } from './host';
import { Frame, periodInPrompt } from './parts';
import { startView, type ViewProps } from './start-view';
import { TrendBars, type TrendPoint } from './trend-bars';

/** What the view reads of get_diagnosis's answer. */
interface Answer extends Omit<Diagnosis, 'drivers' | 'losses'> {
  advice: { headline: string } | null;
  site: { name: string };
  subject: string;
  drivers: Drivers;
  trend: TrendPoint[];
}

function DiagnosisView({ answer, args }: ViewProps<Answer>): ReactNode {
  const [cause, setCause] = useState<Cause>();
  const { site, subject, previous, trend, checks } = answer;
  const scope = ['cluster', 'page', 'query'].find((name) => args[name]);
  const where = `${scope ? `the ${scope} ${quoted(subject)} of ` : ''}the site ${quoted(site.name)}`;
  const when = `${periodInPrompt(answer)}${args.compare === 'year' ? ' against the year before' : ''}`;
  const aboutDays = (days: Period): string =>
    `In Pagetide, what happened to search clicks for ${where} ${periodInPrompt(days)}?`;
  const aboutDriver = (driver: string): string =>
    `In Pagetide, why did search clicks change for ${driver} of the site ${quoted(site.name)} ${when}, and what should I do?`;
  const about = cause ? `the cause ${quoted(causeLabels[cause])} in the change` : 'the change';
  const isCompared = answer.change !== null;
  const hasTrend = trend.some(({ clicks }) => clicks !== null);
  return (
    <Frame
      title={scope ? `${subject} on ${site.name}` : `Search clicks of ${site.name}`}
      period={answer}
      previous={previous}
      notes={isCompared ? answer.notes : []}
      actions={
        isCompared && (
          <AskButton
            label="Ask what to do"
            prompt={`In Pagetide, what should I do about ${about} in search clicks for ${where} ${when}?`}
          />
        )
      }
    >
      {isCompared && (
        <div className="grid gap-2 px-4">
          <h2 className="font-medium">{answer.advice?.headline}</h2>
          <p className="text-[13px] text-muted empty:hidden">{offsetting(answer)}</p>
          {checks
            .filter(({ status }) => status === 'found' || status === 'explains')
            .map(({ check, message }) => (
              <Notice key={check} tone="warn">
                {message}
              </Notice>
            ))}
        </div>
      )}
      {hasTrend && <TrendBars points={trend} current={answer} previous={previous} promptFor={aboutDays} />}
      {isCompared ? (
        <div>
          <WaterfallBars
            diagnosis={answer}
            choice={(each, row) => (
              <button
                {...row}
                aria-current={each === cause}
                onClick={() => setCause(each === cause ? undefined : each)}
              />
            )}
          />
          <DriverList drivers={answer.drivers} cause={cause} promptFor={aboutDriver} />
        </div>
      ) : (
        <EmptyState title="Nothing to compare">
          {answer.notes.map(({ message }) => message).join(' ') || 'A diagnosis needs search data for two periods.'}
        </EmptyState>
      )}
    </Frame>
  );
}

startView(DiagnosisView, 'Working out what changed…');
