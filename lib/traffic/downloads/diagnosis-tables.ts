import type { Readable } from 'node:stream';
import type { SiteEvent } from '@/lib/traffic/pure/anomalies/explain-anomalies';
import { causes } from '@/lib/traffic/pure/diagnosis/causes';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import type { Opportunity } from '@/lib/traffic/pure/opportunities/opportunity';
import type { MeasuredAnnotation } from '@/lib/traffic/annotations/list-annotations';
import { csvStream, type CsvCell } from '@/lib/platform/csv';
import { columnName } from './report-tables';

/** Rows whose fields are the columns. */
export function fieldsCsv<Name extends string>(names: readonly Name[], rows: Record<Name, CsvCell>[]): Readable {
  return csvStream(
    names.map(columnName),
    rows.map((row) => names.map((name) => row[name])),
  );
}

export function causesCsv(diagnosis: Diagnosis, subject: string): Readable {
  const whole = [
    'total',
    subject,
    diagnosis.change,
    ...causes.map((cause) => diagnosis.causes.find((part) => part.cause === cause)?.clicks),
  ];
  const drivers = Object.entries(diagnosis.drivers).flatMap(([group, own]) =>
    own.map(({ name, change, parts }) => [group, name, change, ...causes.map((cause) => parts[cause])]),
  );
  const segments = (['devices', 'countries'] as const).flatMap((group) =>
    diagnosis[group].map(({ name, before, now }) => [group, name, now - before, ...causes.map(() => null)]),
  );
  return csvStream(['group', 'name', 'change', ...causes], [whole, ...drivers, ...segments]);
}

export function anomaliesCsv(events: SiteEvent[]): Readable {
  const rows = events.map((event) => ({
    ...event,
    cluster: event.cluster?.name,
    doubt: event.doubt?.message,
    during: event.during.join(' | '),
    coincidesWith: event.coincidesWith.join(' | '),
  }));
  return fieldsCsv(
    [
      'cluster',
      'metric',
      'direction',
      'start',
      'end',
      'actual',
      'expected',
      'isLasting',
      'doubt',
      'coincidesWith',
      'isOver',
      'endedOn',
      'during',
    ],
    rows,
  );
}

export function opportunitiesCsv(opportunities: Opportunity[]): Readable {
  const rows = opportunities.map((row) => ({
    ...row,
    query: 'query' in row ? row.query : null,
    pages: 'pages' in row ? row.pages.map(({ label }) => label).join(' | ') : row.page?.label,
  }));
  return fieldsCsv(['kind', 'query', 'pages', 'estimatedClicks', 'clicks', 'impressions', 'position'], rows);
}

export function annotationsCsv(annotations: MeasuredAnnotation[]): Readable {
  const rows = annotations.map(({ date, title, patterns, lift }) => {
    const measured = lift?.status === 'measured' ? lift : undefined;
    return [
      date,
      title,
      patterns.join(' '),
      measured?.outcome ?? lift?.status,
      measured?.lift,
      measured?.low,
      measured?.high,
      measured?.actual,
      measured?.expected,
    ];
  });
  return csvStream(
    ['date', 'title', 'patterns', 'result', 'lift', 'low', 'high', 'actual_clicks', 'expected_clicks'],
    rows,
  );
}
