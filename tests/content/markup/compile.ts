import { createRequire } from 'node:module';
import path from 'node:path';
import { compileScript, parse } from '@vue/compiler-sfc';
import ts from 'typescript';

const require = createRequire(import.meta.url);

/** Strict TypeScript over files that exist only in memory, against the packages that are really installed. */
export function typeErrors(files) {
  const sources = new Map(Object.entries(files).map(([name, code]) => [path.join(import.meta.dirname, name), code]));
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    jsx: ts.JsxEmit.ReactJSX,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    moduleDetection: ts.ModuleDetectionKind.Force,
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => sources.get(name) ?? readFile(name);
  const program = ts.createProgram([...sources.keys()], options, host);
  return [...sources.keys()].flatMap((name) => {
    const file = program.getSourceFile(name);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ messageText }) =>
        `${path.basename(name)}: ${ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 600)}`,
    );
  });
}

/** A Vue file as the TypeScript module that Vue's compiler makes of it, and its script as written. */
export function compileVue(code) {
  const { descriptor, errors } = parse(code);
  if (errors.length > 0) throw errors[0];
  const { content } = compileScript(descriptor, { id: 'generated', inlineTemplate: true });
  return { module: content, script: descriptor.scriptSetup.content };
}

/** Runs a module, with `globals` for what Nuxt imports by itself. */
export function run(code, globals = {}) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, jsx: ts.JsxEmit.ReactJSX, target: ts.ScriptTarget.ES2022 };
  const exports = {};
  const { outputText } = ts.transpileModule(code, { compilerOptions, fileName: 'generated.tsx' });
  new Function('exports', 'require', ...Object.keys(globals), outputText)(exports, require, ...Object.values(globals));
  return exports;
}
