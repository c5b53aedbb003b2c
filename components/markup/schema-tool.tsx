'use client';

import { useState, type ChangeEvent, type ReactNode } from 'react';
import { usePreview } from '@/components/client/use-preview';
import { Card } from '@/components/ui/card';
import { TextArea, TextField } from '@/components/ui/field';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import type { SchemaMarkup } from '@/lib/content/markup/generate-schema-org';
import type { SchemaType } from '@/lib/content/markup/schema/page-types';
import { CodeBlock } from './code-block';
import { OptionField } from './option-field';
import { factFields, factsOfType, metaOf, type FactName } from './schema-fields';

const types = Object.fromEntries(Object.keys(factsOfType).map((type) => [type, type])) as Record<SchemaType, string>;
const formats = { 'json-ld': 'JSON-LD', nextjs: 'Next.js', nuxt: 'Nuxt' };
const extras = { includeWebPage: 'Describe the page too', includeBreadcrumbs: 'Add breadcrumbs' };

function Result({ code, format, usage, missing, recommended, ignored, notes }: SchemaMarkup): ReactNode {
  return (
    <>
      {missing.length > 0 ? (
        <Notice tone="warn">Still missing: {missing.join(', ')}.</Notice>
      ) : (
        <Notice tone="good">It has every required fact.</Notice>
      )}
      {ignored.map(({ field, reason }) => (
        <Notice key={field} tone="warn">
          {factFields[field as FactName]?.label ?? field} was left out. {reason}
        </Notice>
      ))}
      <CodeBlock label={formats[format]} code={code} />
      <p className="text-[13px] leading-relaxed text-muted">
        {[usage, ...notes].join(' ')} {recommended.length > 0 && `Worth adding: ${recommended.join(', ')}.`}
      </p>
    </>
  );
}

export function SchemaTool(): ReactNode {
  const [pageType, setPageType] = useState<SchemaType>('Article');
  const [typed, setTyped] = useState<Partial<Record<FactName, string>>>({});
  const [options, setOptions] = useState({
    format: 'json-ld' as SchemaMarkup['format'],
    includeWebPage: true,
    includeBreadcrumbs: false,
  });
  const body = { pageType, extractedMeta: metaOf(pageType, typed), options };
  const { preview, error, isStale } = usePreview<SchemaMarkup>('/content/generate-schema-org', body);

  function field(name: FactName): ReactNode {
    const onChange = ({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void =>
      setTyped({ ...typed, [name]: target.value });
    const props = { ...factFields[name], value: typed[name] ?? '', onChange };
    return 'rows' in props ? (
      <div key={name} className="sm:col-span-2">
        <TextArea {...props} />
      </div>
    ) : (
      <TextField key={name} {...props} />
    );
  }

  return (
    <Card title="Schema.org markup" description="Structured data from the facts that you give. Nothing is made up.">
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-2">
        <div className="grid gap-4 sm:grid-cols-2">
          <OptionField label="Type" options={types} value={pageType} onChange={setPageType} />
          <OptionField
            label="Format"
            options={formats}
            value={options.format}
            onChange={(format) => setOptions({ ...options, format })}
          />
          {factsOfType[pageType].map(field)}
          <div className="flex flex-wrap gap-x-6 gap-y-2 sm:col-span-2">
            {(Object.keys(extras) as (keyof typeof extras)[]).map((name) => (
              <label key={name} className="flex items-center gap-2">
                <input
                  type="checkbox"
                  className="size-4 accent-accent"
                  checked={options[name]}
                  onChange={({ target }) => setOptions({ ...options, [name]: target.checked })}
                />
                {extras[name]}
              </label>
            ))}
          </div>
        </div>
        <div aria-busy={isStale} className="grid grid-cols-1 gap-3 transition aria-busy:opacity-70">
          <ErrorNotice message={error} />
          {preview && <Result {...preview} />}
        </div>
      </div>
    </Card>
  );
}
