import type { JsonSchema, OpenApiDocument, Operation } from '@/lib/api/openapi/types';

export interface Endpoint extends Operation {
  method: string;
  path: string;
}

export interface Group {
  name: string;
  description?: string;
  href: string;
  endpoints: Endpoint[];
}

export const REFERENCE_PATH = '/docs/api';

export function groupsOf({ tags, paths }: OpenApiDocument): Group[] {
  const all = Object.entries(paths).flatMap(([path, operations]) =>
    Object.entries(operations).map(([method, operation]) => ({ ...operation, method: method.toUpperCase(), path })),
  );
  return tags.map((tag) => ({
    ...tag,
    href: `${REFERENCE_PATH}/${tag.name.toLowerCase().replace(/\W+/g, '-')}`,
    endpoints: all.filter(({ tags: [name] }) => name === tag.name),
  }));
}

export const modelName = (reference: string): string => reference.slice(reference.lastIndexOf('/') + 1);

/** The models that these lead to, directly or through one another, by name. */
export function modelsBehind(roots: unknown, models: Record<string, JsonSchema>): string[] {
  const namesIn = (value: unknown): string[] =>
    [...JSON.stringify(value).matchAll(/"\$ref":"[^"]*\/schemas\/([^"]+)"/g)].map(([, name]) => name!);
  const found = new Set(namesIn(roots));
  // A Set's iterator visits what is added on the way.
  for (const name of found) for (const next of namesIn(models[name])) found.add(next);
  return [...found].sort();
}
