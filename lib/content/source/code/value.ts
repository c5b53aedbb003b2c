/** What only running the code could tell. It counts as present, and is never measured. */
export const UNKNOWN = { isUnknown: true } as const;

/** An object literal. An open one was spread with something unknown, so it may have any other field too. */
export class Shape {
  constructor(
    readonly fields = new Map<string, Value>(),
    public isOpen = false,
  ) {}
}

export type Value = string | number | boolean | undefined | typeof UNKNOWN | Shape | Value[];

/** A value can double with each line of source. */
export const MAX_SIZE = 5000;

/** What is written out at this path. */
export function at(value: Value, ...path: string[]): Value {
  return path.reduce<Value>((inner, name) => (inner instanceof Shape ? inner.fields.get(name) : undefined), value);
}

export function isOpaque(value: Value): boolean {
  return (
    value === UNKNOWN || (value instanceof Shape && value.isOpen) || (Array.isArray(value) && value.includes(UNKNOWN))
  );
}

export function isGiven(value: Value): boolean {
  if (typeof value === 'string') return value.trim() !== '';
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

export function itemsOf(value: Value): Value[] {
  return Array.isArray(value) ? value : value === undefined ? [] : [value];
}

export function joinText(parts: Value[]): Value {
  const isKnown = parts.every((part) => typeof part === 'string' || typeof part === 'number');
  const text = isKnown ? parts.join('') : null;
  return text !== null && text.length <= MAX_SIZE * 10 ? text : UNKNOWN;
}

/** The value of code that takes one of two branches: whatever either of them has. */
export function either(a: Value, b: Value): Value {
  if (a === b || !isGiven(b)) return a;
  if (!isGiven(a)) return b;
  if (Array.isArray(a) || Array.isArray(b)) return [...itemsOf(a), ...itemsOf(b)].slice(0, MAX_SIZE);
  const shapes = [a, b].filter((value) => value instanceof Shape);
  if (shapes.length === 0) return UNKNOWN;
  const names = shapes.flatMap(({ fields }) => [...fields.keys()]);
  const branch = (value: Value, name: string): Value => at(value, name) ?? (isOpaque(value) ? UNKNOWN : undefined);
  const fields = new Map([...new Set(names)].map((name) => [name, either(branch(a, name), branch(b, name))]));
  return new Shape(fields, isOpaque(a) || isOpaque(b));
}
