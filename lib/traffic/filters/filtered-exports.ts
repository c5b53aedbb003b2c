import { sameName, type Filter } from '@/lib/analysis/filter';
import { dimensions, type Dimension, type Segment } from '@/lib/analysis/segments';
import { isSearchDataset, type Slice } from '@/lib/analysis/slices';
import { countryOf } from '@/lib/data/facts/segment-names';
import { deviceNamed, fieldNamed } from '@/lib/data/reader/languages/vocabulary';
import type { Narrowed } from '@/lib/traffic/pure/filter-sources';

/** Search Console's `Country: Germany`, in any language, and GA4's `Country exactly matches Germany`. */
const CONDITION = /^(.+?)(?:: | exactly matches )['"]?([^'"].*?)['"]?$/;

const valueOf: Record<Dimension, (given: string) => string | undefined> = {
  country: countryOf,
  device: (given) => deviceNamed(given)?.toLowerCase(),
  channel: (given) => (/,|\||\b(?:and|or)\b/i.test(given) ? undefined : given),
};

/** The one country, device or channel that an export was filtered to. Null where it was filtered by anything else too. */
function segmentOfExport(text: string): Partial<Segment> | null {
  const segment: Partial<Segment> = {};
  for (const condition of text.split('; ')) {
    const [, heading = '', given = ''] = CONDITION.exec(condition) ?? [];
    const name = dimensions.find((each) => each === fieldNamed(heading));
    const value = name && valueOf[name](given);
    if (!value || segment[name]) return null;
    segment[name] = value;
  }
  return segment;
}

/** Google leaves rare searches out of filtered pages and queries, as it does for a sync. */
function asWhole(slice: Slice, narrowedBy: Dimension[]): Narrowed {
  const notes = slice.notes.filter(({ code }) => code !== 'filtered');
  const isLower =
    notes.some(({ code }) => code === 'lower_bound') ||
    (isSearchDataset(slice.dataset) && /Pages|Quer/.test(slice.dataset));
  return { ...slice, narrowedBy, filter: '', basis: isLower ? 'summed' : 'whole', notes };
}

/**
 * An export that was filtered to Germany is all of the traffic under that filter. Under another country it is left
 * out, since its want of rows would read as no traffic.
 */
export function withFilteredExports(stored: Slice[], filter: Filter): Narrowed[] {
  const texts = new Set(stored.map((slice) => slice.filter).filter(Boolean));
  if (texts.size === 0) return stored;
  const segments = new Map(texts.values().map((text) => [text, segmentOfExport(text)]));
  return stored.flatMap((slice) => {
    const segment = segments.get(slice.filter);
    if (!segment) return slice;
    const fixed = dimensions.filter((name) => segment[name]);
    const asked = fixed.filter((name) => filter[name] !== undefined);
    if (asked.some((name) => !sameName(segment[name]!, filter[name]!))) return [];
    return asked.length === fixed.length ? asWhole(slice, fixed) : slice;
  });
}
