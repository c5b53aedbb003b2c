import ts from 'typescript';
import { readHtml } from '@/lib/health/page/read-html';
import { calleeName, type Evaluate } from './evaluate';
import { readElement } from './read-element';
import { declarationOf, importsOf, nodesOf } from './script';
import type { Signals } from './signals';
import { isOpaque, joinText, Shape, UNKNOWN, type Value } from './value';

type JsxTag = ts.JsxElement | ts.JsxSelfClosingElement;

const openingOf = (node: JsxTag): ts.JsxOpeningLikeElement => (ts.isJsxElement(node) ? node.openingElement : node);
const decodeEntities = (text: string): string =>
  text.includes('&') ? (readHtml(`<title>${text}</title>`).title ?? '') : text;

function readCall(name: string, [first]: Value[], signals: Signals): void {
  if (/^use(Server)?SeoMeta$/.test(name)) signals.addMetadata(first);
  else if (/^use(Server)?(Head(Safe)?|Meta)$/.test(name)) signals.addHead(first);
  else if (/^defineOgImage/.test(name)) signals.set('image', first !== false && UNKNOWN);
  else if (name === 'definePageMeta') signals.pageMeta = first;
  else if (/^use\w*(SchemaOrg|JsonL[dD]|Jsonld|StructuredData)$|^use(Article|Product|Faq|Breadcrumb)Schema$/.test(name))
    signals.addSchema(first);
  else if (/^define(Article|Product|Recipe|Event|HowTo)$/.test(name))
    signals.schemaTypes.push(name.slice('define'.length));
  else if (name === 'defineSoftwareApp') signals.schemaTypes.push('SoftwareApplication');
  else if (/^use\w*(Seo|SEO)(Head|Meta|Tags)?$|^use(Content|Page)(Head|Meta)$|^generateNextSeo$/.test(name)) {
    signals.addMetadata(first);
    signals.isHeadOpaque = true;
  }
}

function propsOf(tag: JsxTag, evaluate: Evaluate): Shape {
  const props = new Shape();
  for (const attribute of openingOf(tag).attributes.properties) {
    if (ts.isJsxAttribute(attribute)) {
      const { name, initializer } = attribute;
      const isText = initializer && ts.isStringLiteral(initializer);
      props.fields.set(
        name.getText(),
        isText ? decodeEntities(initializer.text) : initializer ? evaluate(initializer) : true,
      );
      continue;
    }
    const spread = evaluate(attribute.expression);
    props.isOpen ||= isOpaque(spread);
    if (spread instanceof Shape) for (const [name, value] of spread.fields) props.fields.set(name, value);
  }
  return props;
}

function textOf(tag: JsxTag, evaluate: Evaluate): Value {
  const children = ts.isJsxElement(tag) ? tag.children : [];
  const parts = children.map((child) => (ts.isJsxText(child) ? child.text : (evaluate(child) ?? '')));
  const text = joinText(parts);
  return typeof text === 'string' ? decodeEntities(text) : parts;
}

/** The outermost element that holds this one whatever happens. */
function branchOf(node: ts.Node): ts.Node {
  return ts.isJsxElement(node.parent) || ts.isJsxFragment(node.parent) ? branchOf(node.parent) : node;
}

/** A tag's name as its library knows it, and for a styled component, the tag that it styles. */
function nameOf(tag: JsxTag, imports: ReturnType<typeof importsOf>): string {
  const { tagName } = openingOf(tag);
  const imported = imports.get(tagName.getText());
  const builtIn = imported && /^next\/(head|script|image)$/.exec(imported.module)?.[1];
  if (builtIn) return builtIn[0]!.toUpperCase() + builtIn.slice(1);
  if (imported && /icon|lucide/.test(imported.module)) return 'Icon';
  const declaration = ts.isIdentifier(tagName) && /^[A-Z]/.test(tagName.text) ? declarationOf(tagName, []) : undefined;
  const made = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer?.getText() : undefined;
  return /^styled[.(]['"]?(h1)\b/.exec(made ?? '')?.[1] ?? imported?.name ?? tagName.getText();
}

/** Reads a script's calls and JSX. Comments and strings are not in the tree, so they cannot count. */
export function readScript(file: ts.SourceFile, evaluate: Evaluate, signals: Signals): void {
  const imports = importsOf(file);
  const isTag = (node: ts.Node): node is JsxTag => ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node);
  const isIgnored = (node: ts.Node): boolean => {
    const name = isTag(node) ? openingOf(node).tagName.getText() : '';
    return name === 'svg' || (signals.framework === 'next-app' && imports.get(name)?.module === 'next/head');
  };
  for (const node of nodesOf(file, (inner) => !isIgnored(inner))) {
    if (ts.isCallExpression(node) && ts.isIdentifier(node.expression)) {
      const name = imports.get(calleeName(node))?.name ?? calleeName(node);
      if (/^(use|define|generate)/.test(name) && !declarationOf(node.expression, []))
        readCall(name, node.arguments.map(evaluate), signals);
    } else if (isTag(node) && !isIgnored(node)) {
      const text = (): Value => textOf(node, evaluate);
      readElement(
        { name: nameOf(node, imports), props: propsOf(node, evaluate), text, branch: branchOf(node) },
        signals,
      );
    }
  }
}
