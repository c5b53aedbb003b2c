import type { Compared } from '@/lib/analysis/figures';
import type { Report } from '@/lib/analysis/report';

/** Gives every set of figures inside a value an unknown revenue. `days` is keyed by metric too, but holds no figures. */
function addRevenue(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(addRevenue);
  if (typeof value !== 'object' || value === null) return value;
  const fields = Object.entries(value).map(([name, field]) => [name, name === 'days' ? field : addRevenue(field)]);
  return { ...Object.fromEntries(fields), ...('keyEvents' in value && { revenue: null }) };
}

export function readStoredTotals(totals: Compared): Compared {
  return totals.revenue === undefined ? (addRevenue(totals) as Compared) : totals;
}

/** A snapshot's report in today's shape. What an older one did not know is unknown. */
export function readStoredReport(stored: unknown): Report {
  const report = ((stored as Report).totals.revenue === undefined ? addRevenue(stored) : stored) as Report;
  return { ...report, currency: report.currency ?? null, queryClusters: report.queryClusters ?? [] };
}
