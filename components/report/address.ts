import { filterNames } from '@/lib/analysis/filter';

export type Query = Record<string, string | undefined>;

/** A page's place in the app. Range, comparison, filters and sorting all live in its query. */
export interface Address {
  path: string;
  query: Query;
}

/** A name that is given twice arrives as a list. */
export function singleValues(given: Query): Query {
  return Object.fromEntries(Object.entries(given).map(([name, value]) => [name, [value].flat()[0]]));
}

export function hrefOf({ path, query }: Address, changes: Query = {}): string {
  const given = Object.entries({ ...query, ...changes }).filter((entry): entry is [string, string] =>
    Boolean(entry[1]),
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

function periodQuery({ snapshot, start, end, compare, live }: Query): Query {
  return { snapshot, start, end, compare, live };
}

/** The filters, less the cluster: that also names a screen, so each link says for itself whether it keeps it. */
export function filterQuery(query: Query): Query {
  const names = [...filterNames.filter((name) => name !== 'cluster'), 'segment'];
  return Object.fromEntries(names.map((name) => [name, query[name]]));
}

/** The part of a query that says which period and traffic are shown, and by which interval, and so is carried from page to page. */
export function viewQuery(query: Query): Query {
  return { ...periodQuery(query), ...filterQuery(query), interval: query.interval };
}

export const noView: Query = periodQuery({});

export const noFilter: Query = { ...filterQuery({}), cluster: undefined };
