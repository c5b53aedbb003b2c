import { runReport, type Report, type ReportFilter, type ReportQuery } from '@/lib/services/google/analytics-data';
import { dayOf, gapsIn, reasonFor } from './analytics-gaps';

function onlyEvents(names: string[], filter?: ReportFilter): ReportFilter {
  const named = { filter: { fieldName: 'eventName', inListFilter: { values: names, caseSensitive: true } } };
  return filter ? { andGroup: { expressions: [filter, named] } } : named;
}

/**
 * A report whose `keyEvents` are only the named ones, or all where none is named. They take a request of their own,
 * since a filter on the event would also drop every session without one.
 */
export async function runReportCounting(
  countedEvents: string[],
  ...[send, propertyId, query, maxRows]: Parameters<typeof runReport>
): Promise<Report> {
  const column = query.metrics.indexOf('keyEvents');
  if (column < 0 || countedEvents.length === 0) return runReport(send, propertyId, query, maxRows);
  const ofEvents: ReportQuery = { ...query, metrics: ['keyEvents'], filter: onlyEvents(countedEvents, query.filter) };
  const [report, events] = await Promise.all([
    runReport(send, propertyId, query, maxRows),
    runReport(send, propertyId, ofEvents, maxRows),
  ]);

  const unmatched = new Map(events.rows.map((row) => [row.keys.join('\n'), row]));
  const gapOn = gapsIn(events);
  for (const row of report.rows) {
    const key = row.keys.join('\n');
    const day = query.dimensions[0] === 'date' ? dayOf(row) : undefined;
    const mayBeMissing = events.isCapped || (day ? gapOn(day) : reasonFor(events));
    row.values[column] = unmatched.get(key)?.values[0] ?? (mayBeMissing ? NaN : 0);
    unmatched.delete(key);
  }
  // The larger report may have folded these rows into `(other)`.
  for (const { keys, values } of report.isCapped || reasonFor(report) ? [] : unmatched.values())
    report.rows.push({ keys, values: query.metrics.map((_, at) => (at === column ? values[0]! : 0)) });
  // Its caveats hold for the whole. Its gaps do not: the visits were served.
  const caveats = events.metadata.map(({ emptyReason: _empty, dataTruncationReasons: _cut, ...rest }) => rest);
  return { ...report, metadata: [...report.metadata, ...caveats] };
}
