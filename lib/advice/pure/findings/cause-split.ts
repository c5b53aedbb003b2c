import { comparisonBetween } from '@/lib/analysis/periods';
import type { Cause } from '@/lib/traffic/pure/diagnosis/causes';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import { amount, joined, phrase, type Evidence, type Phrase } from './phrase';

const CAUSES_NAMED = 3;
/** Of all the movement, in either direction. */
const MIN_SHARE = 0.1;

const subjects: Record<Cause, string> = {
  demand: 'search demand',
  ranking: 'ranking',
  ctr: 'CTR',
  lost_queries: 'queries that no longer show',
  new_queries: 'new queries',
  withheld: 'rare queries that Google does not name',
};

const subjectsByPage: Record<Cause, string> = {
  ...subjects,
  demand: 'how often pages are shown',
  lost_queries: 'pages that no longer show',
  new_queries: 'new pages',
  withheld: 'pages that the data does not list',
};

/** "ranking cost 400 clicks and new queries added 90 clicks" */
export function causeSplit(
  diagnosis: Diagnosis,
  { cluster, queryCluster }: { cluster?: string; queryCluster?: string } = {},
): { parts: Phrase; count: number; evidence: Evidence } {
  const period = { start: diagnosis.start, end: diagnosis.end };
  const compare = comparisonBetween(period, diagnosis.previous!) === 'year' ? 'year' : undefined;
  const evidence: Evidence = { view: 'diagnosis', period, compare, cluster, queryCluster };
  const inAll = diagnosis.causes.reduce((total, { clicks }) => total + Math.abs(clicks), 0);
  const words = diagnosis.level === 'page' ? subjectsByPage : subjects;
  const parts = diagnosis.causes
    .filter(({ clicks }) => clicks !== 0 && Math.abs(clicks) >= inAll * MIN_SHARE)
    .sort((a, b) => Math.abs(b.clicks) - Math.abs(a.clicks))
    .slice(0, CAUSES_NAMED)
    .map(
      ({ cause, clicks }) =>
        phrase`${words[cause]} ${clicks < 0 ? 'cost' : 'added'} ${amount(clicks, 'clicks', { role: 'change', evidence, subject: cause })}`,
    );
  return { parts: joined(parts), count: parts.length, evidence };
}
