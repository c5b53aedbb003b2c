import { parse, parseCache, type SFCTemplateBlock } from '@vue/compiler-sfc';
import ts from 'typescript';
import { sourceError } from '../source-error';
import { evaluator, type Evaluate } from './evaluate';
import { readElement } from './read-element';
import { readScript } from './read-script';
import { exportsOf, parseScript } from './script';
import { Signals } from './signals';
import { at, isOpaque, joinText, Shape, UNKNOWN, type Value } from './value';

type TemplateNode = NonNullable<SFCTemplateBlock['ast']>['children'][number];
type TemplateElement = Extract<TemplateNode, { props: unknown; tag: string }>;
type Bound = (expression: object | undefined) => Value;

const contentOf = (node: object | undefined): unknown => (node && 'content' in node ? node.content : undefined);
const camelCase = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

function bindings(evaluate: Evaluate): Bound {
  return (expression) => {
    const code = contentOf(expression);
    if (typeof code !== 'string') return UNKNOWN;
    const [statement] = ts.createSourceFile('binding.ts', `(${code})`, ts.ScriptTarget.Latest, true).statements;
    return statement && ts.isExpressionStatement(statement) ? evaluate(statement.expression) : UNKNOWN;
  };
}

function propsOf({ props: given }: TemplateElement, bound: Bound): Shape {
  const props = new Shape();
  const set = (name: string, value: Value): unknown =>
    props.fields.set(name.startsWith('aria-') ? name : camelCase(name), value);
  for (const prop of given) {
    if (!('modifiers' in prop)) set(prop.name, prop.value?.content ?? true);
    else if (prop.name !== 'bind') set(`v-${prop.name}`, /^(html|text)$/.test(prop.name) ? bound(prop.exp) : true);
    else if (prop.arg) set(String(contentOf(prop.arg)), bound(prop.exp));
    else {
      const spread = bound(prop.exp);
      props.isOpen ||= isOpaque(spread);
      if (spread instanceof Shape) for (const [name, value] of spread.fields) set(name, value);
    }
  }
  return props;
}

function readTemplate(nodes: TemplateNode[], outerBranch: unknown, bound: Bound, signals: Signals): void {
  for (const node of nodes) {
    if (!('tag' in node) || node.tag === 'svg') continue;
    const props = propsOf(node, bound);
    const branch = ['vIf', 'vElseIf', 'vElse', 'vSlot'].some((name) => props.fields.has(name)) ? node : outerBranch;
    const name = node.tag.includes('-') ? camelCase(`-${node.tag}`) : node.tag;
    const parts = (): Value[] =>
      node.children.map(contentOf).map((part) => (typeof part === 'string' ? part : bound(part ?? undefined)));
    readElement({ name, props, branch, text: () => joinText(parts()) }, signals);
    readTemplate(node.children, branch, bound, signals);
  }
}

/** A single-file component of Vue or Nuxt, with the composition or the options API. */
export function readVue(filePath: string, source: string): Signals {
  const { descriptor, errors } = parse(source, { sourceMap: false, filename: filePath });
  // It would keep the user's source in memory.
  parseCache.clear();
  const [fault] = errors;
  if (fault) throw sourceError(filePath, 'loc' in fault ? fault.loc?.start.line : undefined, fault.message);

  const { script, scriptSetup, template } = descriptor;
  const files = [script, scriptSetup].flatMap((block) =>
    block
      ? parseScript('\n'.repeat(block.loc.start.line - 1) + block.content, filePath, { hasJsx: block.lang !== 'ts' })
      : [],
  );
  const signals = new Signals('nuxt');
  const evaluate = evaluator(files);
  for (const file of files) {
    readScript(file, evaluate, signals);
    const options = evaluate(exportsOf(file).get('default'));
    signals.addHead(at(options, 'head') ?? at(options, 'metaInfo'));
    if (at(options, 'jsonld')) signals.addSchema(at(options, 'jsonld'));
  }
  readTemplate(template?.ast?.children ?? [], template, bindings(evaluate), signals);
  if (template?.src || (template?.lang ?? 'html') !== 'html') {
    // The compiler leaves Pug unparsed, but there a line begins with its tag.
    signals.hasComponents = true;
    if (/^[ \t]*h1\b/m.test(template!.content)) signals.h1Branches.push(template);
  }
  return signals;
}
