/** Columns that say what a row is about. */
export const keyFields = [
  'query',
  'page',
  'landingPage',
  'title',
  'country',
  'device',
  'appearance',
  'searchType',
  'searchEngine',
  'property',
  'hostname',
  'sourceMedium',
  'source',
  'medium',
  'channel',
  'firstUserSource',
  'eventName',
  'otherKey',
] as const;

export const textFields = [
  ...keyFields,
  'intent',
  'parentTopic',
  'serpFeatures',
  'h1',
  'metaDescription',
  'contentType',
  'indexability',
  'filterName',
  'filterValue',
] as const;

/** `dayOffset` is GA4's "Nth day", counted from the report's first day. */
const timeFields = ['date', 'hour', 'dayOffset'] as const;

/** How each figure is written. `positionSum` is the bulk export's, which counts from zero. */
export const figureTypes = {
  clicks: 'count',
  impressions: 'count',
  position: 'position',
  positionSum: 'amount',
  views: 'count',
  sessions: 'count',
  engagedSessions: 'count',
  engagementRate: 'rate',
  bounceRate: 'rate',
  keyEvents: 'amount',
  revenue: 'money',
  volume: 'volume',
  difficulty: 'position',
  wordCount: 'count',
  statusCode: 'count',
} as const;

export type TextField = (typeof textFields)[number];
export type FigureField = keyof typeof figureTypes;

export const figureFields = Object.keys(figureTypes) as FigureField[];

/** Never read, but they tell what kind of table it is. */
const markerFields = ['ctr', 'advertising', 'dateComparison'] as const;

export const fields = [...textFields, ...timeFields, ...figureFields, ...markerFields];

export type Field = (typeof fields)[number];

/** Where each field stands, counted from zero. */
export type Columns = Partial<Record<Field, number>>;

export function hasAny(columns: Columns, ...wanted: Field[]): boolean {
  return wanted.some((field) => columns[field] !== undefined);
}

export function timeColumn(columns: Columns): number | undefined {
  return columns.hour ?? columns.date ?? columns.dayOffset;
}

/** The columns that name a row. Unknown text beside a known key may be a remark, which a total row has too. */
export function namingColumns(columns: Columns): number[] {
  const known = keyFields.flatMap((field) => (field === 'otherKey' ? [] : (columns[field] ?? [])));
  return known.length === 0 && columns.otherKey !== undefined ? [columns.otherKey] : known;
}
