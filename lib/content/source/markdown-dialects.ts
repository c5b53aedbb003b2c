const blank = (text: string): string => text.replace(/[^\n]/g, '');

/** Hugo's shortcodes and Liquid's tags become what they stand for, so that links and images in them are seen. */
export function withoutTemplates(body: string): string {
  return body
    .replace(/\{(?:\{[<%]|%-?)\s*(highlight|comment)\b[^`]*?(?:\/|end)\1\s*-?(?:[>%]\}|%)\}/g, blank)
    .replace(/\{\{[<%]\s*(?:figure|img|image)\s([^`{}<>]*?)\/?[>%]\}\}/g, '<img $1>')
    .replace(/\{(?:\{[<%]|%)\s*(?:ref|relref|post_url|link)\s[^`{}]*\}\}?/g, '/page')
    .replace(/\{\{\s*["']([^"'\s]+)["']\s*\|[^`{}\n]*\}\}/g, '$1')
    .replace(/\{\{[<%][^`{}]*[>%]\}\}|\{\{[^`{}\n]*\}\}|\{%[^`{}\n]*%\}/g, blank)
    .replace(/\{[#.:][^`{}\n]*\}|(?<=[)\]])\{[\w-]+=[^`{}\n]*\}/g, '');
}

/** What a container holds is indented with its fence, and Markdown would take that for code. */
function outdented(body: string): string {
  const indents: number[] = [];
  let isInCode = false;
  const outdent = (line: string): string => {
    if (/^\s*(```|~~~)[^`]*$/.test(line)) isInCode = !isInCode;
    const [, indent = '', name] = (!isInCode && /^([ \t]*):{2,} ?([\w-]*)/.exec(line)) || [];
    if (name) indents.push(indent.length);
    const depth = (name === '' ? indents.pop() : indents.at(-1)) ?? 0;
    return line.slice(Math.min(depth, line.search(/\S|$/)));
  };
  return body.split('\n').map(outdent).join('\n');
}

/** The fences of Nuxt Content's components and of admonitions. Their YAML settings would read as a heading. */
export function withoutContainers(body: string): string {
  if (!/^[ \t]*::/m.test(body)) return body;
  return outdented(body)
    .replace(/^[ \t]*:{2,}[\w-]+.*\n[ \t]*---\n[\s]*[\w-]+:[^]*?\n[ \t]*---$/gm, blank)
    .replace(/^[ \t]*(?::{2,}[ \t]?[\w-]*(?:\{.*\})?|#[a-z][\w-]*$)/gm, '');
}

/** What Docusaurus, MDX 1 and the maths plugin allow, and plain MDX does not. */
export function withoutMdxExtensions(body: string): string {
  return body
    .replace(/<!--[^]*?-->|\$\$[^`]*?\$\$|\$[^$`\n]*\\[^$`\n]*\$|\{#[^{}\n]+\}/g, blank)
    .replace(/<(https?:\/\/[^\s<>]+)>/g, '[$1]($1)');
}
