import { CircleCheck, CircleHelp, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { hrefOf, type Address } from '@/components/report/address';
import { Link } from '@/components/ui/link';
import type { Cause } from '@/lib/traffic/pure/diagnosis/causes';
import { FEED_FALL } from '@/lib/advice/pure/findings/likely-cause';
import { isFeed } from '@/lib/analysis/surfaces';
import { inWordsOf } from '@/lib/analysis/surface-names';
import { checkLabels, type Check, type CheckName } from '@/lib/traffic/pure/diagnosis/checks';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import { shiftOf } from '@/lib/traffic/pure/shift';
import { noticeableClicks, stepAfterFall } from '@/lib/advice/pure/findings/cause-findings';
import { movement, textOf } from '@/lib/advice/pure/findings/phrase';
import { formatCount, formatDate, formatPeriod } from '@/lib/analysis/format';

const explained: Record<CheckName, string> = {
  unfinished: 'The last days look unfinished',
  reporting_fault: 'Google’s reporting changed, not your traffic',
  tracking: 'Search traffic held, but GA4 missed visits',
  moved_urls: 'Pages have moved to new addresses',
  season: 'This is the season: last year did the same',
};

const reasons: Record<Cause, [fall: string, rise: string]> = {
  demand: ['fewer people searched', 'more people searched'],
  ranking: ['rankings slipped', 'rankings improved'],
  ctr: ['fewer of those who saw you clicked', 'more of those who saw you clicked'],
  lost_queries: ['Google stopped showing you for some queries', 'of other queries'],
  new_queries: ['of other queries', 'Google shows you for new queries'],
  withheld: ['of rare queries that Google withholds', 'of rare queries that Google withholds'],
};

export function headline(diagnosis: Omit<Diagnosis, 'drivers'>): string {
  return inWordsOf(diagnosis.surfaces, usualHeadline(diagnosis));
}

function usualHeadline({ suddenDrop, verdict, primaryCause, change, level }: Omit<Diagnosis, 'drivers'>): string {
  if (verdict === 'steady' && suddenDrop) return 'The period as a whole is steady, but part of it dropped';
  if (verdict === 'steady') return 'No real change: clicks are within normal variation';
  if (verdict !== 'real') return explained[verdict!];
  const isFall = change! < 0;
  if (level === 'total' && primaryCause === 'withheld') return `The ${isFall ? 'drop' : 'rise'} is real`;
  return `The ${isFall ? 'drop' : 'rise'} is real, ${level === 'total' ? 'perhaps' : 'mostly'} because ${reasons[primaryCause as Cause][isFall ? 0 : 1]}`;
}

/** A calm total can hide a loss that a gain elsewhere makes up for. */
export function offsetting({
  verdict,
  level,
  causes,
  figures,
  change,
  surfaces,
}: Omit<Diagnosis, 'drivers'>): string | null {
  const [worst] = causes.filter(({ cause }) => cause !== 'withheld').sort((a, b) => a.clicks - b.clicks);
  if (verdict !== 'steady' || level === 'total' || -worst!.clicks < noticeableClicks(figures!.clicks! - change!))
    return null;
  return `Beneath the total, ${formatCount(-worst!.clicks)} clicks were lost because ${inWordsOf(surfaces, reasons[worst!.cause][0])}, and gains elsewhere made up for them.`;
}

const states: Record<Check['status'], { Icon: typeof CircleCheck; color: string; label: string }> = {
  clear: { Icon: CircleCheck, color: 'text-good', label: 'Ruled out' },
  unknown: { Icon: CircleHelp, color: 'text-muted', label: 'Cannot tell' },
  found: { Icon: TriangleAlert, color: 'text-warn', label: 'Plays a part' },
  explains: { Icon: TriangleAlert, color: 'text-bad', label: 'Explains it' },
};

export function VerdictCard({ diagnosis, address }: { diagnosis: Diagnosis; address: Address }): ReactNode {
  const { figures, previous, checks, primaryCause, verdict, change, suddenDrop } = diagnosis;
  const offset = offsetting(diagnosis);
  const needsAction = primaryCause !== null && (change! < 0 || (verdict !== 'real' && verdict !== 'season'));
  return (
    <section aria-label="Verdict" className="grid grid-cols-1 rounded-lg border bg-surface lg:grid-cols-[2fr_3fr]">
      <div className="grid content-start gap-2 p-4">
        <h2 className="text-lg leading-snug font-semibold tracking-tight">{headline(diagnosis)}</h2>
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
        {needsAction && (
          <p className="mt-1 rounded-md bg-sunken px-3 py-2 leading-relaxed">
            <strong className="font-semibold">What to do: </strong>
            {diagnosis.surfaces?.some(isFeed) && verdict === 'real'
              ? `${FEED_FALL.cause} ${FEED_FALL.step}`
              : inWordsOf(diagnosis.surfaces, stepAfterFall(diagnosis, primaryCause))}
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
