const ANY = {};

const tightened = {
  ...Object.fromEntries(
    ['minimum', 'exclusiveMinimum', 'minLength', 'minItems'].map((name) => [name, (was, now) => now > was]),
  ),
  ...Object.fromEntries(
    ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems'].map((name) => [name, (was, now) => now < was]),
  ),
  ...Object.fromEntries(['pattern', 'format'].map((name) => [name, (was, now) => now !== was])),
};

const typeOfValue = (value) => (value === null ? 'null' : typeof value);

/** The forms that a value may take, each with one type and at most one constant. */
function formsOf(schema, models) {
  if (schema.$ref) return formsOf(models[schema.$ref.split('/').at(-1)], models);
  const union = schema.anyOf ?? schema.oneOf;
  if (union) return union.flatMap((member) => formsOf(member, models));
  const values = 'const' in schema ? [schema.const] : schema.enum;
  if (values) return values.map((value) => ({ type: typeOfValue(value), const: value }));
  return Array.isArray(schema.type) ? schema.type.map((type) => ({ ...schema, type })) : [schema];
}

const hasTypeOf = (wide, { type, const: value }) =>
  !wide.type ||
  wide.type === type ||
  (wide.type === 'number' && type === 'integer') ||
  (wide.type === 'integer' && Number.isInteger(value));

const covers = (wide, form) => hasTypeOf(wide, form) && (!('const' in wide) || wide.const === form.const);

const nameOf = (form) => ('const' in form ? JSON.stringify(form.const) : (form.type ?? 'of any type'));

function compareFields(was, now, place, context) {
  const [before, after] = [was.properties ?? {}, now.properties ?? {}];
  const [wasRequired, isRequired] = [was.required ?? [], now.required ?? []];
  const demands = context.isInput
    ? isRequired.filter((name) => !wasRequired.includes(name)).map((name) => `${place}.${name} is now required`)
    : wasRequired
        .filter((name) => name in after && !isRequired.includes(name))
        .map((name) => `${place}.${name} may now be absent`);
  const fields = Object.keys(before).flatMap((name) =>
    name in after ? compare(before[name], after[name], `${place}.${name}`, context) : `${place}.${name} was removed`,
  );
  return [...demands, ...fields];
}

function compareForms(was, now, place, context) {
  const limits = Object.entries(context.isInput && !('const' in was) ? tightened : {})
    .filter(([name, isTighter]) => name in now && (!(name in was) || isTighter(was[name], now[name])))
    .map(([name]) => `${place} has a stricter ${name}`);
  const pairs = [
    [was.items, now.items],
    [was.additionalProperties, now.additionalProperties],
    ...(was.prefixItems ?? []).map((item, index) => [item, now.prefixItems?.[index] ?? now.items]),
  ];
  const inner = pairs
    .filter(([before]) => typeof before === 'object')
    .flatMap(([before, after]) =>
      after === false
        ? `${place}[] was removed`
        : compare(before, typeof after === 'object' ? after : ANY, `${place}[]`, context),
    );
  return [...limits, ...compareFields(was, now, place, context), ...inner];
}

function compare(was, now, place, context) {
  // A model may hold itself.
  if (context.open.includes(was)) return [];
  const within = { ...context, open: [...context.open, was] };
  const [before, after] = [formsOf(was, context.oldModels), formsOf(now, context.newModels)];
  const lost = before.flatMap((form) => {
    const attempts = after
      .filter((other) => covers(other, form))
      .map((other) => compareForms(form, other, place, within));
    return attempts.sort((a, b) => a.length - b.length)[0] ?? `${place} can no longer be ${nameOf(form)}`;
  });
  // A reader is ready for new fields and new values of an enum, but not for a new type, such as null.
  const surprises = context.isInput ? [] : after.filter((form) => !before.some((other) => hasTypeOf(other, form)));
  return [...lost, ...surprises.map((form) => `${place} may now be ${nameOf(form)}`)];
}

/** What a client written for `old` would trip over in `current`, in words. Additions give nothing. */
export function breakingChanges(old, current) {
  const models = { oldModels: old.models, newModels: current.models, open: [] };
  const changes = Object.entries(old.entries).flatMap(([name, was]) => {
    const now = current.entries[name];
    if (!now) return `${name} was removed`;
    return Object.keys(was).flatMap((side) =>
      compare(was[side], now[side], `${name}: ${side}`, { ...models, isInput: side === 'input' }),
    );
  });
  return [...new Set([...changes, ...compare(old.models.Error, current.models.Error, 'Error', models)])];
}
