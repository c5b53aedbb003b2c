import { hasAny } from './fields';
import { isTrafficKind } from './layout/kind';
import { unusedByName, unusedMetadata } from './layout/unused-reports';
import type { Reading, Table } from './types';

const hasTraffic = ({ kind, columns }: Table): boolean =>
  isTrafficKind(kind) && hasAny(columns, 'clicks', 'views', 'sessions');

/**
 * Names the tables of unused reports that their own columns do not give away: by the name of the download, or as the
 * other parts of an archive whose report is known.
 */
export function nameUnusedReports(reading: Reading, named: Map<string, string>): void {
  const usable = new Set(reading.tables.filter(({ file }) => !unusedByName(file)).map(({ container }) => container));
  reading.tables = reading.tables.filter((table) => {
    const reason = hasTraffic(table) ? undefined : unusedByName(table.file);
    if (reason) reading.skipped.push({ file: table.file, reason });
    return !reason;
  });
  reading.unknown = reading.unknown.filter(({ file, container, preview }) => {
    const asMetadata = unusedMetadata(preview);
    const isPart = asMetadata !== undefined || (container !== '' && !usable.has(container));
    const reason = unusedByName(file) ?? (isPart ? named.get(container) : undefined) ?? asMetadata;
    if (reason) reading.skipped.push({ file, reason });
    return !reason;
  });
}
