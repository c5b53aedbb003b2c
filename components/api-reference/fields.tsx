import type { ReactNode } from 'react';
import { formatCount } from '@/lib/analysis/format';
import type { JsonSchema } from '@/lib/api/openapi/types';
import { modelName } from './outline';
import { Words } from './prose';

const optionsOf = (schema: JsonSchema): JsonSchema[] | undefined => schema.anyOf ?? schema.oneOf;

const separated = (parts: ReactNode[], separator: string): ReactNode =>
  parts.map((part, index) => (
    <span key={index}>
      {index > 0 && separator}
      {part}
    </span>
  ));

export function typeOf(schema: JsonSchema): ReactNode {
  const { $ref, type, format, items, prefixItems, additionalProperties: rest } = schema;
  const [options, values] = [optionsOf(schema), schema.enum ?? (schema.const === undefined ? null : [schema.const])];
  if ($ref) {
    return (
      <a href={`#model-${modelName($ref)}`} className="link">
        {modelName($ref)}
      </a>
    );
  }
  if (options) return separated(options.map(typeOf), ' or ');
  if (values) return values.map((value) => JSON.stringify(value)).join(' | ');
  if (prefixItems) return <>[{separated(prefixItems.map(typeOf), ', ')}]</>;
  if (type === 'array') return <>list of {typeOf(items ?? {})}</>;
  if (type === 'object' && typeof rest === 'object' && !hasFields(schema)) return <>map of {typeOf(rest)}</>;
  if (format) return format === 'binary' ? 'file' : format;
  return [type ?? 'any'].flat().join(' or ');
}

const hasFields = ({ properties = {} }: JsonSchema): boolean => Object.keys(properties).length > 0;

/** The objects that a schema spells out in place, through any lists and alternatives. */
function objectsIn(schema: JsonSchema): JsonSchema[] {
  if (hasFields(schema)) return [schema];
  const { items, additionalProperties: rest } = schema;
  return (optionsOf(schema) ?? [items, rest].filter((inner) => typeof inner === 'object')).flatMap(objectsIn);
}

function limitsOf(schema: JsonSchema): string {
  const { minimum, maximum, maxLength, maxItems } = schema as Record<string, number | undefined>;
  return [
    minimum !== undefined && maximum !== undefined && `${formatCount(minimum)} to ${formatCount(maximum)}`,
    maxLength && `up to ${formatCount(maxLength)} characters`,
    maxItems && `up to ${formatCount(maxItems)}`,
    schema.default !== undefined && `default ${JSON.stringify(schema.default)}`,
  ]
    .flatMap((limit) => (limit ? ` · ${limit}` : []))
    .join('');
}

/** In a request the few required fields are marked, and in an answer the few that may be absent. */
export function Fields({ schema, side }: { schema: JsonSchema; side: 'request' | 'answer' }): ReactNode {
  return objectsIn(schema).map(({ properties = {}, required = [] }, index) => (
    <div key={index} className="text-[13px]">
      {index > 0 && <p className="py-1 text-xs font-medium text-muted">or</p>}
      <dl className="divide-y">
        {Object.entries(properties).map(([name, field]) => (
          <div key={name} className="py-1.5 wrap-anywhere">
            <dt>
              <code className="mr-2 font-medium">{name}</code>
              <span className="text-xs text-muted">
                {typeOf(field)}
                {limitsOf(field)}
                {side === 'request' && required.includes(name) && <span className="text-warn"> · required</span>}
                {side === 'answer' && !required.includes(name) && ' · may be absent'}
              </span>
            </dt>
            <dd className="text-muted">
              {field.description && <Words text={field.description} />}
              {objectsIn(field).length > 0 && (
                <div className="mt-1 border-l pl-3 text-ink">
                  <Fields schema={field} side={side} />
                </div>
              )}
            </dd>
          </div>
        ))}
      </dl>
    </div>
  ));
}
