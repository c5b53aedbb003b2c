import ts from 'typescript';
import { declarationOf, nodesOf } from './script';
import { at, either, isOpaque, itemsOf, joinText, MAX_SIZE, Shape, UNKNOWN, type Value } from './value';

export type Evaluate = (node: ts.Node | undefined) => Value;

/** Calls that answer, in effect, with their argument. */
const WRAPPERS =
  /^(ref|shallowRef|reactive|computed|unref|toValue|useMemo|cache|stringify|freeze|define(Nuxt)?(Config|Component)|extend)$/;
const { AmpersandAmpersandToken, BarBarToken, PlusToken, QuestionQuestionToken } = ts.SyntaxKind;

export function calleeName({ expression }: ts.CallExpression): string {
  return ts.isPropertyAccessExpression(expression)
    ? expression.name.text
    : ts.isIdentifier(expression)
      ? expression.text
      : '';
}

/** Works out what can be known of an expression by reading alone. A function stands for what it returns. */
export function evaluator(outer: ts.SourceFile[], valueOfImport: (name: string) => Value = () => UNKNOWN): Evaluate {
  const known = new Map<ts.Node, Value>();

  function evaluate(node: ts.Node | undefined): Value {
    if (!node) return undefined;
    // Unknown meanwhile, which ends a cycle.
    if (!known.has(node)) known.set(node, UNKNOWN).set(node, compute(node));
    return known.get(node);
  }

  function shapeOf({ properties }: ts.ObjectLiteralExpression): Shape {
    const shape = new Shape();
    for (const property of properties) {
      if (ts.isSpreadAssignment(property)) {
        const spread = evaluate(property.expression);
        shape.isOpen ||= isOpaque(spread);
        if (spread instanceof Shape) for (const [name, value] of spread.fields) shape.fields.set(name, value);
        continue;
      }
      const name = ts.isComputedPropertyName(property.name) ? evaluate(property.name.expression) : property.name.text;
      const node = ts.isPropertyAssignment(property)
        ? property.initializer
        : ts.isShorthandPropertyAssignment(property)
          ? property.name
          : property;
      if (typeof name === 'string') shape.fields.set(name, evaluate(node));
      else shape.isOpen = true;
    }
    return shape;
  }

  function resultOf(body: ts.Node | undefined): Value {
    if (!body || !ts.isBlock(body)) return body ? evaluate(body) : UNKNOWN;
    const returns = [...nodesOf(body, (node) => !ts.isFunctionLike(node))].filter(ts.isReturnStatement);
    return returns.map(({ expression }) => evaluate(expression)).reduce(either, undefined);
  }

  function callOf(call: ts.CallExpression): Value {
    const { expression, arguments: given } = call;
    const name = calleeName(call);
    if (name === 'notFound' || name === 'redirect') return undefined;
    if (WRAPPERS.test(name)) return evaluate(given[0]) || UNKNOWN;
    if (!ts.isPropertyAccessExpression(expression)) return evaluate(expression);
    const receiver = evaluate(expression.expression);
    if (name === 'concat') return [receiver, ...given.map(evaluate)].flatMap(itemsOf).slice(0, MAX_SIZE);
    return name === 'filter' || name === 'trim' ? receiver : UNKNOWN;
  }

  function operationOf({ left, operatorToken: { kind }, right }: ts.BinaryExpression): Value {
    if (kind === PlusToken) return joinText([evaluate(left), evaluate(right)]);
    if (kind === AmpersandAmpersandToken) return evaluate(right);
    return kind === BarBarToken || kind === QuestionQuestionToken ? either(evaluate(left), evaluate(right)) : UNKNOWN;
  }

  function compute(node: ts.Node): Value {
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword)
      return node.kind === ts.SyntaxKind.TrueKeyword;
    if (node.kind === ts.SyntaxKind.NullKeyword) return undefined;
    if (ts.isObjectLiteralExpression(node)) return shapeOf(node);
    if (ts.isArrayLiteralExpression(node))
      return node.elements
        .flatMap((item) => (ts.isSpreadElement(item) ? itemsOf(evaluate(item.expression)) : [evaluate(item)]))
        .slice(0, MAX_SIZE);
    if (ts.isTemplateExpression(node))
      return joinText([
        node.head.text,
        ...node.templateSpans.flatMap((span) => [evaluate(span.expression), span.literal.text]),
      ]);
    if (ts.isIdentifier(node)) {
      const declaration = declarationOf(node, outer);
      return declaration ? evaluate(declaration) : node.text === 'undefined' ? undefined : valueOfImport(node.text);
    }
    if (ts.isVariableDeclaration(node)) {
      const value = ts.isIdentifier(node.name) && node.initializer ? evaluate(node.initializer) : UNKNOWN;
      return node.parent.flags & ts.NodeFlags.Const ? value : either(value, UNKNOWN);
    }
    if (ts.isPropertyAccessExpression(node)) {
      const object = evaluate(node.expression);
      return at(object, node.name.text) ?? (node.name.text === 'value' ? object : UNKNOWN);
    }
    if (ts.isCallExpression(node)) return callOf(node);
    if (ts.isBinaryExpression(node)) return operationOf(node);
    if (ts.isConditionalExpression(node)) return either(evaluate(node.whenTrue), evaluate(node.whenFalse));
    if (ts.isFunctionLike(node)) return resultOf('body' in node ? node.body : undefined);
    const isWrapped =
      ts.isParenthesizedExpression(node) ||
      ts.isAssertionExpression(node) ||
      ts.isSatisfiesExpression(node) ||
      ts.isNonNullExpression(node) ||
      ts.isAwaitExpression(node) ||
      ts.isJsxExpression(node);
    return isWrapped ? evaluate(node.expression) : UNKNOWN;
  }

  return evaluate;
}
