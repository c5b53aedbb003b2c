import ts from 'typescript';
import { extensionOf } from '../source-error';
import { evaluator } from './evaluate';
import { readScript } from './read-script';
import { exportsOf, importsOf, parseScript } from './script';
import { Signals } from './signals';

/** A page or layout of either Next.js router. */
export function readNext(filePath: string, source: string): Signals {
  const file = parseScript(source, filePath, { hasJsx: !/ts$/.test(extensionOf(filePath)) });
  const exported = exportsOf(file);
  const metadata = exported.get('generateMetadata') ?? exported.get('metadata');
  const hasAppName = /(^|[\\/])(page|layout)\.\w+$/.test(filePath);
  const [isInApp, isInPages] = ['app', 'pages'].map((folder) => filePath.split(/[\\/]/).includes(folder));
  const isApp = isInPages ? isInApp && hasAppName : hasAppName || metadata !== undefined;
  const signals = new Signals(isApp ? 'next-app' : 'next-pages');
  const evaluate = evaluator([]);
  readScript(file, evaluate, signals);

  const fault = (issue: string, fix: string): void => void signals.faults.push({ category: 'meta', issue, fix });
  const [first] = file.statements;
  const isClient = first && ts.isExpressionStatement(first) && evaluate(first.expression) === 'use client';
  if (metadata && !isApp)
    fault('The pages router ignores exported metadata.', 'Put the tags in `<Head>` from next/head.');
  else if (metadata && isClient)
    fault(
      'A client component cannot export metadata.',
      'Remove `use client` and move the interactive part to a component of its own.',
    );
  else if (metadata) signals.addMetadata(evaluate(metadata));
  if (isApp && [...importsOf(file).values()].some(({ module }) => module === 'next/head'))
    fault('The app router ignores next/head.', 'Export `metadata` or `generateMetadata` instead.');
  return signals;
}
