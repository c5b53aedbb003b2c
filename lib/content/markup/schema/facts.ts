import { plainName } from '../choice';
import { plainText, webAddress, type Reader } from './values';

export type SchemaValue = string | number | SchemaNode | SchemaValue[];

export interface SchemaNode {
  [property: string]: SchemaValue | undefined;
}

export interface IgnoredField {
  field: string;
  reason: string;
}

interface Entry {
  field: string;
  value: unknown;
  isUsed: boolean;
}

/** Other tools put a page's facts under these. What stands beside them wins. */
const WRAPPERS = ['frontmatter', 'fields', 'meta', 'seo', 'og', 'opengraph'];
const MAX_DEPTH = 6;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isBlank = (value: unknown): boolean =>
  value === null || value === undefined || (Array.isArray(value) ? value.length === 0 : value === '');

/** What the caller said about a page, under whichever spellings. It remembers what it could not use. */
export class Facts {
  /** The `@type` or `type` that the caller gave, if any. */
  readonly statedType: string;
  private readonly entries = new Map<string, Entry>();
  private readonly children: Facts[] = [];
  private readonly unreadable: IgnoredField[] = [];

  constructor(
    given: Record<string, unknown>,
    public base?: string,
    prefix = '',
  ) {
    const { type, '@type': stated = type, ...rest } = given;
    this.statedType = typeof stated === 'string' ? plainName(stated) : '';
    this.take(rest, prefix, 0);
  }

  private take(given: Record<string, unknown>, prefix: string, depth: number): void {
    const isWrapper = ([name, value]: [string, unknown]): boolean =>
      depth < MAX_DEPTH && WRAPPERS.includes(plainName(name)) && isRecord(value);
    const fields = Object.entries(given).filter(([name, value]) => !name.startsWith('@') && !isBlank(value));
    for (const [name, value] of fields.filter((field) => !isWrapper(field))) {
      const key = plainName(name);
      if (!this.entries.has(key)) this.entries.set(key, { field: prefix + name, value, isUsed: false });
    }
    for (const [name, value] of fields.filter(isWrapper))
      this.take(value as Record<string, unknown>, `${prefix}${name}.`, depth + 1);
  }

  /** `spellings` are separated by spaces, the best first. */
  private find(spellings: string): Entry[] {
    return spellings.split(' ').flatMap((spelling) => this.entries.get(plainName(spelling)) ?? []);
  }

  private read<Value>(field: string, given: unknown, { read, expects }: Reader<Value>): Value | undefined {
    const value = read(given);
    if (value === undefined) this.refuse(field, `It must be ${expects}.`);
    return value;
  }

  private refuse(field: string, reason: string): void {
    if (!this.unreadable.some((known) => known.field === field)) this.unreadable.push({ field, reason });
  }

  one<Value>(spellings: string, reader: Reader<Value>): Value | undefined {
    for (const entry of this.find(spellings)) {
      entry.isUsed = true;
      const value = this.read(entry.field, entry.value, reader);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  text(spellings: string): string | undefined {
    return this.one(spellings, plainText);
  }

  address(spellings: string): string | undefined {
    return this.one(spellings, webAddress(this.base));
  }

  /**
   * Each item of a list, or the one item given in its place. An item that is not an object becomes `{[shorthand]: item}`,
   * after text is cut at `separator`. One that `build` makes nothing of is reported.
   */
  each<Value>(
    spellings: string,
    shorthand: string,
    build: (item: Facts) => Value | undefined,
    separator?: RegExp,
  ): Value[] {
    const [entry] = this.find(spellings);
    if (!entry) return [];
    entry.isUsed = true;
    const { field, value } = entry;
    const given = separator && typeof value === 'string' ? value.split(separator) : [value].flat();
    const items = given.filter((item) => !isBlank(typeof item === 'string' ? item.trim() : item));
    return items.flatMap((item, index) => {
      const name = Array.isArray(value) || items.length > 1 ? `${field}[${index}]` : field;
      const child = new Facts(isRecord(item) ? item : { [shorthand]: item }, this.base, `${name}.`);
      if (!isRecord(item)) for (const only of child.entries.values()) only.field = name;
      const built = build(child);
      if (built !== undefined || child.unreadable.length > 0) this.children.push(child);
      else this.refuse(name, 'It is incomplete.');
      return built === undefined ? [] : [built];
    });
  }

  texts(spellings: string, separator: RegExp): string[] {
    return this.each(spellings, 'name', (item) => item.text('name text title'), separator);
  }

  /** Lets `{"A question?": "Its answer"}` stand for a list of pairs. */
  pairs(spellings: string, key: string, value: string): void {
    const [entry] = this.find(spellings);
    if (isRecord(entry?.value) && Object.keys(entry.value).some((name) => /[\s?？]/.test(name)))
      entry.value = Object.entries(entry.value).map((pair) => ({ [key]: pair[0], [value]: pair[1] }));
  }

  ignored(): IgnoredField[] {
    const unused = [...this.entries.values()].filter(({ isUsed }) => !isUsed);
    return [
      ...this.unreadable,
      ...this.children.flatMap((child) => child.ignored()),
      ...unused.map(({ field }) => ({ field, reason: 'This markup has no place for it.' })),
    ];
  }
}

/** Leaves out what is unknown. */
export function node(type: string, properties: SchemaNode): SchemaNode {
  const known = Object.entries(properties).filter(([, value]) => !isBlank(value));
  return { '@type': type, ...Object.fromEntries(known) };
}

/** Like `node`, for a part that is left out altogether when nothing is known of it. */
export function nodeIfAny(type: string, properties: SchemaNode): SchemaNode | undefined {
  const built = node(type, properties);
  return Object.keys(built).length > 1 ? built : undefined;
}

export function oneOrMany(values: SchemaValue[]): SchemaValue | undefined {
  return values.length > 1 ? values : values[0];
}
