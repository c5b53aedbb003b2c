import { CircleCheck, CircleHelp, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { hrefOf, type Address } from '@/components/report/address';
import { Link } from '@/components/ui/link';
import { inWordsOf } from '@/lib/analysis/surface-names';
import { checkLabels, type Check } from '@/lib/traffic/pure/diagnosis/checks';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import { shiftOf } from '@/lib/traffic/pure/shift';
import { ActionText } from '@/components/briefing/action-text';
import type { DiagnosisAdvice } from '@/lib/advice/falls/get-advised-diagnosis';
import { offsetting } from '@/lib/advice/pure/falls/headline';
import { movement, textOf } from '@/lib/advice/pure/findings/phrase';
import { formatDate, formatPeriod } from '@/lib/analysis/format';

const states: Record<Check['status'], { Icon: typeof CircleCheck; color: string; label: string }> = {
  clear: { Icon: CircleCheck, color: 'text-good', label: 'Ruled out' },
  unknown: { Icon: CircleHelp, color: 'text-muted', label: 'Cannot tell' },
  found: { Icon: TriangleAlert, color: 'text-warn', label: 'Plays a part' },
  explains: { Icon: TriangleAlert, color: 'text-bad', label: 'Explains it' },
};

export function VerdictCard({
  diagnosis,
  advice,
  address,
}: {
  diagnosis: Diagnosis;
  advice: DiagnosisAdvice;
  address: Address;
}): ReactNode {
  const { figures, previous, checks, suddenDrop } = diagnosis;
  const offset = offsetting(diagnosis);
  return (
    <section aria-label="Verdict" className="grid grid-cols-1 rounded-lg border bg-surface lg:grid-cols-[3fr_2fr]">
      <div className="grid content-start gap-2 p-4">
        <h2 className="text-lg leading-snug font-semibold tracking-tight">{advice.headline}</h2>
        <p className="leading-relaxed">
          Clicks {textOf(movement(shiftOf(figures!, 'clicks')!, 'clicks'))}, against {formatPeriod(previous!)}.
        </p>
        {offset && <p className="leading-relaxed text-muted">{offset}</p>}
        {suddenDrop && (
          <p className="leading-relaxed">
            Within the period, clicks dropped suddenly on {formatDate(suddenDrop.start)}.{' '}
            <Link href={hrefOf(address, { ...suddenDrop })} className="link underline">
              Diagnose those days alone
            </Link>
          </p>
        )}
        {advice.details.length > 0 && (
          <ul className="grid list-disc gap-0.5 pl-4 text-[13px] wrap-anywhere marker:text-muted">
            {advice.details.map((detail) => (
              <li key={detail}>{detail}</li>
            ))}
          </ul>
        )}
        {advice.action && (
          <p className="mt-1 rounded-md bg-sunken px-3 py-2 leading-relaxed wrap-anywhere">
            <strong className="font-semibold">What to do: </strong>
            <ActionText item={{ action: [{ text: advice.action }], link: advice.link ?? undefined }} />
          </p>
        )}
      </div>
      <div className="border-t p-4 lg:border-t-0 lg:border-l">
        <h3 className="mb-2 font-semibold">Is it real?</h3>
        <ul className="grid gap-2 text-[13px]">
          {checks.map(({ check, status, message }) => {
            const { Icon, color, label } = states[status];
            return (
              <li key={check} className="flex gap-2">
                <Icon className={`mt-0.5 size-4 shrink-0 ${color}`} aria-hidden />
                <p className="min-w-0 text-muted wrap-anywhere">
                  <span className="font-medium text-ink">
                    {inWordsOf(diagnosis.surfaces, checkLabels[check])}: {label.toLowerCase()}.
                  </span>{' '}
                  {message}
                </p>
              </li>
            );
          })}
        </ul>
      </div>
    </section>
  );
}
