import type { Period } from '@/lib/analysis/periods';
import type { SiteCitations } from '@/lib/traffic/pure/citations';
import type { RankingRow } from './figures';

/** What assistants answered, beside a report. */
export interface AssistantAnswers extends Period {
  ranking: RankingRow[];
  citations: SiteCitations | null;
}
