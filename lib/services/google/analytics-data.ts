import { analyticsdata, type analyticsdata_v1beta } from 'googleapis/build/src/apis/analyticsdata/index.js';
import { GoogleFailure } from './failure';
import { googleOrigin } from './oauth';
import type { Send } from './session';

export type ReportFilter = analyticsdata_v1beta.Schema$FilterExpression;

export interface ReportQuery {
  startDate: string;
  endDate: string;
  dimensions: string[];
  metrics: string[];
  filter?: ReportFilter;
}

/** Values in the order asked for. NaN is unknown. */
export interface ReportRow {
  keys: string[];
  values: number[];
}

export type ReportMetadata = analyticsdata_v1beta.Schema$ResponseMetaData;

export interface Report {
  rows: ReportRow[];
  /** One for each page. */
  metadata: ReportMetadata[];
  /** It has more rows than were asked for. */
  isCapped?: boolean;
}

/** The metrics that the account's role may not see. GA4 gives zeros for them, and no error. */
export function hiddenMetrics(metadata: ReportMetadata): string[] {
  const restrictions = metadata.schemaRestrictionResponse?.activeMetricRestrictions ?? [];
  return restrictions.flatMap(({ metricName }) => metricName ?? []);
}

const PAGE_ROWS = 25_000;

/** Every row of a GA4 report or, with `maxRows`, at least that many of the largest by its first metric. */
export async function runReport(send: Send, propertyId: string, query: ReportQuery, maxRows?: number): Promise<Report> {
  const { properties } = analyticsdata({ version: 'v1beta', rootUrl: googleOrigin() });
  const request = {
    dateRanges: [{ startDate: query.startDate, endDate: query.endDate }],
    dimensions: query.dimensions.map((name) => ({ name })),
    metrics: query.metrics.map((name) => ({ name })),
    dimensionFilter: query.filter,
    // Without a total order, pages may overlap.
    orderBys: [
      ...(maxRows ? [{ metric: { metricName: query.metrics[0] }, desc: true }] : []),
      ...query.dimensions.map((dimensionName) => ({ dimension: { dimensionName } })),
    ],
    limit: String(PAGE_ROWS),
  };
  const report: Report = { rows: [], metadata: [] };
  for (;;) {
    const requestBody = { ...request, offset: String(report.rows.length) };
    const page = await send((options) =>
      properties.runReport({ property: `properties/${propertyId}`, requestBody }, options),
    );
    report.metadata.push(page.metadata ?? {});
    const isHidden = query.metrics.map((name) => hiddenMetrics(page.metadata ?? {}).includes(name));
    for (const { dimensionValues = [], metricValues = [] } of page.rows ?? []) {
      report.rows.push({
        keys: dimensionValues.map(({ value }) => value ?? ''),
        values: metricValues.map(({ value }, at) => (isHidden[at] ? NaN : Number(value ?? 0))),
      });
    }
    const rowCount = page.rowCount ?? (page.rows?.length ? Infinity : 0);
    if (report.rows.length >= rowCount) return report;
    if (report.rows.length >= (maxRows ?? Infinity)) return { ...report, isCapped: true };
    if (!page.rows?.length) throw new GoogleFailure('outage', 'a report that ended early');
  }
}
