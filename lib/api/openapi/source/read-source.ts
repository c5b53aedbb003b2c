import path from 'node:path';
import ts from 'typescript';
import type { ApiSource, RouteSource } from '../types';
import { TypeSchemas } from './type-schemas';

/** Answers are typed by our own code and by these. The SDKs' declarations would take several times as long to read. */
const FOLLOWED = /^(\.|@\/|zod|drizzle-orm)/;

function openProgram(root: string, entry: string): ts.Program {
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  Object.assign(options, { types: [], lib: ['lib.esnext.d.ts'], paths: { '@/*': [path.join(root, '*')] } });
  const host = ts.createCompilerHost(options);
  const cache = ts.createModuleResolutionCache(root, (name) => name, options);
  host.resolveModuleNameLiterals = (literals, from) =>
    literals.map(({ text }) =>
      FOLLOWED.test(text) ? ts.resolveModuleName(text, from, options, host, cache) : { resolvedModule: undefined },
    );
  return ts.createProgram([entry], options, host);
}

function objectsIn(node: ts.Node, found: ts.ObjectLiteralExpression[] = []): ts.ObjectLiteralExpression[] {
  if (ts.isObjectLiteralExpression(node)) found.push(node);
  node.forEachChild((child) => void objectsIn(child, found));
  return found;
}

function fieldOf(object: ts.ObjectLiteralExpression, name: string): ts.Expression | undefined {
  return object.properties.filter(ts.isPropertyAssignment).find((field) => field.name.getText() === name)?.initializer;
}

/** Reads each route's answer from its verb's return type, so that there is no second description to keep in step. */
export function readApiSource(root: string): ApiSource {
  const folder = path.join(root, 'lib/api/routes');
  const program = openProgram(root, path.join(folder, 'index.ts'));
  const checker = program.getTypeChecker();
  const schemas = new TypeSchemas(checker);

  function textOf(expression: ts.Expression | undefined): string | undefined {
    const type = expression && checker.getTypeAtLocation(expression);
    return type?.isStringLiteral() ? type.value : undefined;
  }

  function answerOf(verb: ts.Expression): RouteSource['answer'] {
    const [signature] = checker.getTypeAtLocation(verb).getCallSignatures();
    const type = checker.getAwaitedType(signature!.getReturnType())!;
    if (type.flags & ts.TypeFlags.VoidLike) return 'nothing';
    return type.symbol?.name === 'Download' ? 'file' : schemas.of(type);
  }

  const routes: ApiSource['routes'] = {};
  for (const file of program.getSourceFiles().filter(({ fileName }) => path.resolve(fileName, '..') === folder)) {
    for (const object of objectsIn(file)) {
      const [method, routePath] = ['method', 'path'].map((name) => textOf(fieldOf(object, name)));
      const verb = fieldOf(object, 'verb');
      if (!method || !routePath || !verb) continue;
      const group = path.basename(file.fileName, '.ts');
      routes[`${method} ${routePath}`] = { verbName: verb.getText(), group, answer: answerOf(verb) };
    }
  }
  return { routes, models: schemas.models };
}
