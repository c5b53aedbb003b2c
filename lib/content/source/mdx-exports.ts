import type { Node } from 'estree';
import type { Root } from 'mdast';
import type { Fields } from './front-matter';

const METADATA = /^(meta|metadata|frontmatter|article|post)$/i;

/** What only running the file could tell is present, but has no text to measure. */
function valueOf(node: Node): unknown {
  if (node.type === 'Literal') return node.value;
  if (node.type !== 'ObjectExpression') return { isComputed: true };
  return Object.fromEntries(
    node.properties.flatMap((property) => {
      if (property.type !== 'Property' || property.computed) return [];
      return [
        [property.key.type === 'Identifier' ? property.key.name : valueOf(property.key), valueOf(property.value)],
      ];
    }),
  );
}

/** `export const metadata = {…}`, which Next.js has in place of front matter. */
export function exportedFields(tree: Root): Fields {
  const objects = tree.children
    .flatMap((node) => (node.type === 'mdxjsEsm' ? (node.data?.estree?.body ?? []) : []))
    .flatMap((statement) =>
      statement.type === 'ExportNamedDeclaration' && statement.declaration?.type === 'VariableDeclaration'
        ? statement.declaration.declarations
        : [],
    )
    .flatMap(({ id, init }) =>
      id.type === 'Identifier' && METADATA.test(id.name) && init?.type === 'ObjectExpression' ? [init] : [],
    );
  return Object.fromEntries(objects.flatMap((object) => Object.entries(valueOf(object) as Fields)));
}
