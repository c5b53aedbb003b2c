import { escapeHtml } from '@/lib/platform/mail/escape';
import { indent, literal } from '../source-text';
import { OG_SIZE, slots, type Box, type OgPageType } from './layout';

export interface Template {
  path: string;
  code: string;
  usage: string;
}

type Defaults = Record<string, string>;

/** In single quotes, so that it can stand in a Vue attribute. Only the layout's own constants are in it. */
function styleOf(box: Box): string {
  const rules = Object.entries(box.css).map(
    ([name, value]) => `${name}: ${typeof value === 'number' ? value : `'${value}'`}`,
  );
  if (box.kind === 'text' && box.sizes) {
    const { over, long, short } = box.sizes;
    rules.push(`fontSize: props.${box.prop}.length > ${over} ? '${long}' : '${short}'`);
  }
  return `{ ${rules.join(', ')} }`;
}

function element(open: string, children: string[]): string {
  return children.length > 0 ? `<div ${open}>\n${indent(children.join('\n'))}\n</div>` : `<div ${open} />`;
}

function jsx(box: Box): string {
  const style = `style={${styleOf(box)}}`;
  if (box.kind === 'box') return element(style, box.children.map(jsx));
  const value = `props.${box.prop}`;
  const shown = box.kind === 'image' ? `<img src={${value}} alt="" ${style} />` : element(style, [`{${value}}`]);
  return `{${value} ? (\n${indent(shown)}\n) : null}`;
}

function vue(box: Box): string {
  const style = `:style="${styleOf(box)}"`;
  if (box.kind === 'box') return element(style, box.children.map(vue));
  const value = `props.${box.prop}`;
  if (box.kind === 'image') return `<img v-if="${value}" :src="${value}" alt="" ${style}>`;
  return element(`v-if="${value}" ${style}`, [`{{ ${value} }}`]);
}

/** The card as a browser draws it, to show beside the code. A grey block stands for an image, which is not fetched. */
export function previewHtml(box: Box, props: Defaults): string {
  const value = box.kind === 'box' ? '' : props[box.prop]!;
  if (box.kind !== 'box' && !value) return '';
  const sizes = box.kind === 'text' && box.sizes;
  const { lineClamp, ...css } = box.css;
  const rules = Object.entries({
    ...css,
    ...(sizes && { fontSize: value.length > sizes.over ? sizes.long : sizes.short }),
    ...(lineClamp && { display: '-webkit-box', WebkitBoxOrient: 'vertical', WebkitLineClamp: lineClamp }),
    ...(box.kind === 'image' && { backgroundColor: '#94a3b8' }),
  }).map(([name, rule]) => `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}:${rule}`);
  const children = box.kind === 'box' ? box.children.map((child) => previewHtml(child, props)) : [];
  return `<div style="${rules.join(';')}">${box.kind === 'text' ? escapeHtml(value) : children.join('')}</div>`;
}

export function nextTemplate(pageType: OgPageType, card: Box, defaults: Defaults): Template {
  const { folder } = slots[pageType];
  const code = `import { ImageResponse } from "next/og";

const defaults = ${literal(defaults)};

export const alt = defaults.title;
export const size = { width: ${OG_SIZE.width}, height: ${OG_SIZE.height} };
export const contentType = "image/png";

function Card(given: Partial<typeof defaults>) {
  const props = { ...defaults, ...given };
  return (
${indent(jsx(card), 4)}
  );
}

export default function Image() {
  return new ImageResponse(<Card />, size);
}
`;
  const usage = folder
    ? `// Next.js adds the og:image tags by itself. To give each page its own image, replace the default export:
export default async function Image({ params }: { params: Promise<{ slug: string }> }) {
  const { slug } = await params;
  // Look the page up by its slug here, and pass on its facts.
  return new ImageResponse(<Card title={slug} />, size);
}
`
    : `// Next.js adds the og:image tags by itself. They need the site's address, in app/layout.tsx:
export const metadata = { metadataBase: new URL("https://example.com") };
`;
  return { path: `app/${folder}opengraph-image.tsx`, code, usage };
}

export function nuxtTemplate(pageType: OgPageType, card: Box, defaults: Defaults): Template {
  const name = pageType[0]!.toUpperCase() + pageType.slice(1);
  const types = Object.keys(defaults).map((prop) => `  ${prop}?: string`);
  const code = `<script setup lang="ts">
const props = withDefaults(defineProps<{
${types.join('\n')}
}>(), ${literal(defaults)})
</script>

<template>
${indent(vue(card))}
</template>
`;
  const usage = `<script setup lang="ts">
defineOgImage("${name}", ${literal(defaults)}, { width: ${OG_SIZE.width}, height: ${OG_SIZE.height} })
</script>
`;
  return { path: `components/OgImage/${name}.satori.vue`, code, usage };
}
