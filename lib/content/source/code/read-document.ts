import { readJsonLd } from '@/lib/health/page/json-ld';
import { metaOf, readHtml } from '@/lib/health/page/read-html';
import { Signals } from './signals';

export function readDocument(_filePath: string, source: string): Signals {
  const facts = readHtml(source);
  const signals = new Signals('html');
  // A template's includes and blocks may bring in anything.
  const isTemplate =
    /^---\n|\{%-?\s*(extends|include|block|render|seo)\b|\{\{-?\s*(>|partial|template|block|define)|<%|<\?php|<!--#include/.test(
      source,
    );
  signals.isWhole = !isTemplate && /<(!doctype|html|head)[\s>]/i.test(source);
  signals.hasComponents = isTemplate;
  signals.set('title', facts.title ?? undefined);
  signals.set('canonical', facts.canonicals[0]);
  for (const name of facts.meta.keys()) signals.addMeta(name, metaOf(facts, name) ?? undefined);
  signals.h1Branches = facts.headings.filter(({ level }) => level === 1).map(() => facts);
  signals.imagesWithoutAlt = facts.images.filter(({ alt }) => alt === null).length;

  const { types, faults } = readJsonLd(facts.jsonLd);
  if (types.length + facts.itemTypes.length > 0) signals.addSchema(undefined, ...types, ...facts.itemTypes);
  for (const issue of faults.slice(0, 1))
    signals.faults.push({ category: 'schema', issue, fix: 'Correct it: search engines skip the whole block.' });
  return signals;
}
