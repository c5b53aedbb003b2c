import { createHash } from 'node:crypto';
import type { Finding } from './checks';

const idOf = (...parts: string[]): string => createHash('sha256').update(parts.join('\n')).digest('hex').slice(0, 16);

/** The same in every audit that finds this fault on this page. */
export function pageProblemId({ check, url, cause }: Finding): string {
  return idOf(check, url, cause?.key ?? '');
}

/** The id of the one problem that a finding is listed under: its cause's, where many pages share that. */
export function problemId(finding: Finding): string {
  return finding.cause ? idOf(finding.check, finding.cause.key) : pageProblemId(finding);
}
