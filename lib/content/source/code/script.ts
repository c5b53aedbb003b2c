import ts from 'typescript';
import { sourceError } from '../source-error';

/** The syntax tree, or the first syntax error. Nothing is resolved, emitted or read from disk. */
export function parseScript(text: string, what: string, { hasJsx = true } = {}): ts.SourceFile {
  const name = hasJsx ? 'source.tsx' : 'source.ts';
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
  const host: ts.CompilerHost = {
    getSourceFile: () => file,
    getDefaultLibFileName: () => 'lib.d.ts',
    getCurrentDirectory: () => '/',
    getCanonicalFileName: (fileName) => fileName,
    getNewLine: () => '\n',
    useCaseSensitiveFileNames: () => true,
    fileExists: () => false,
    readFile: () => undefined,
    writeFile: () => {},
  };
  const options = { noLib: true, noResolve: true, types: [], jsx: ts.JsxEmit.Preserve };
  const [fault] = ts.createProgram([name], options, host).getSyntacticDiagnostics(file);
  if (!fault) return file;
  const line = file.getLineAndCharacterOfPosition(fault.start).line + 1;
  throw sourceError(what, line, ts.flattenDiagnosticMessageText(fault.messageText, '\n'));
}

export function* nodesOf(root: ts.Node, enters: (node: ts.Node) => boolean = () => true): Generator<ts.Node> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    if (node !== root && !enters(node)) continue;
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
}

export interface Import {
  module: string;
  /** As the module exports it. */
  name: string;
}

export function importsOf(file: ts.SourceFile): Map<string, Import> {
  const imports = new Map<string, Import>();
  for (const { importClause, moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
    const from = ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : '';
    if (importClause?.name) imports.set(importClause.name.text, { module: from, name: importClause.name.text });
    if (!importClause?.namedBindings || !ts.isNamedImports(importClause.namedBindings)) continue;
    for (const { name, propertyName = name } of importClause.namedBindings.elements)
      imports.set(name.text, { module: from, name: propertyName.text });
  }
  return imports;
}

function declaredBy(statement: ts.Statement): (ts.VariableDeclaration | ts.FunctionDeclaration)[] {
  if (ts.isVariableStatement(statement)) return [...statement.declarationList.declarations];
  return ts.isFunctionDeclaration(statement) ? [statement] : [];
}

function binds(pattern: ts.BindingName | undefined, name: string): boolean {
  if (!pattern || ts.isIdentifier(pattern)) return pattern?.text === name;
  return pattern.elements.some((element) => ts.isBindingElement(element) && binds(element.name, name));
}

/** What a name stands for at this place. `outer` are the scripts whose top level a Vue template sees. */
export function declarationOf(identifier: ts.Identifier, outer: ts.SourceFile[]): ts.Node | undefined {
  const scopes: ts.Node[] = [];
  for (let scope: ts.Node | undefined = identifier.parent; scope; scope = scope.parent) scopes.push(scope);
  for (const scope of [...scopes, ...outer]) {
    const hasStatements = ts.isBlock(scope) || ts.isSourceFile(scope);
    const candidates = hasStatements
      ? scope.statements.flatMap(declaredBy)
      : ts.isFunctionLike(scope)
        ? [...scope.parameters]
        : [];
    const found = candidates.find(({ name }) => binds(name, identifier.text));
    if (found) return found;
  }
  return undefined;
}

/** The node behind each export, by name. `module.exports` counts as the default. */
export function exportsOf(file: ts.SourceFile): Map<string, ts.Node> {
  const found = new Map<string, ts.Node>();
  for (const statement of file.statements) {
    const modifiers = ts.canHaveModifiers(statement) ? (ts.getModifiers(statement) ?? []) : [];
    const has = (kind: ts.SyntaxKind): boolean => modifiers.some((modifier) => modifier.kind === kind);
    if (ts.isExportAssignment(statement)) found.set('default', statement.expression);
    else if (has(ts.SyntaxKind.DefaultKeyword)) found.set('default', statement);
    else if (has(ts.SyntaxKind.ExportKeyword)) {
      for (const declaration of declaredBy(statement)) {
        const { name } = declaration;
        const names = name && ts.isObjectBindingPattern(name) ? name.elements.map((part) => part.name) : [name];
        for (const bound of names) if (bound) found.set(bound.getText(), declaration);
      }
    } else if (
      ts.isExportDeclaration(statement) &&
      statement.exportClause &&
      ts.isNamedExports(statement.exportClause)
    ) {
      for (const { name, propertyName = name } of statement.exportClause.elements) found.set(name.text, propertyName);
    } else if (ts.isExpressionStatement(statement) && ts.isBinaryExpression(statement.expression)) {
      const { left, right } = statement.expression;
      if (left.getText() === 'module.exports') found.set('default', right);
    }
  }
  return found;
}
