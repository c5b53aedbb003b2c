import { clip, tidy } from './text';

type Json = Record<string, unknown>;

const objectsIn = (value: unknown): Json[] =>
  [value].flat().filter((item): item is Json => typeof item === 'object' && item !== null);

/** The types that a page's JSON-LD blocks declare, and what is wrong with the others, a sentence each. */
export function readJsonLd(blocks: string[]): { types: string[]; faults: string[] } {
  const types: string[] = [];
  const faults: string[] = [];
  for (const block of blocks) {
    const quoted = `“${clip(tidy(block), 60)}”`;
    let roots: Json[];
    try {
      // Search engines forgive raw line breaks in strings, and the CDATA wrappers of old themes.
      roots = objectsIn(JSON.parse(tidy(block.replace(/(?:\/\/|\/\*)?\s?(?:<!\[CDATA\[|\]\]>)\s?(?:\*\/)?/g, ''))));
    } catch {
      faults.push(`A JSON-LD block is not valid JSON: ${quoted}.`);
      continue;
    }
    const nodes = roots.flatMap((root) => [root, ...objectsIn(root['@graph'])]);
    const declared = nodes.flatMap((node) => [node['@type']].flat()).filter((type) => typeof type === 'string');
    if (declared.length === 0) faults.push(`A JSON-LD block has no @type: ${quoted}.`);
    else if (!roots.some((root) => root['@context'])) faults.push(`A JSON-LD block has no @context: ${quoted}.`);
    else for (const type of declared) types.push(clip(tidy(type), 60));
  }
  return { types: [...new Set(types)].slice(0, 20), faults };
}
