// Lets this thread import our TypeScript, in a checkout and in an installed package alike.
import { statSync } from 'node:fs';
import { registerHooks } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { register } from 'tsx/esm/api';
import { isCheckout, root } from './prepare.mjs';

const rootUrl = pathToFileURL(root).href;

/** @param {string} specifier */
function aliased(specifier) {
  const file = ['.ts', '.tsx', '/index.ts', '']
    .map((ending) => path.join(root, specifier.slice(2) + ending))
    .find((candidate) => statSync(candidate, { throwIfNoEntry: false })?.isFile());
  return file ? pathToFileURL(file).href : specifier;
}

register({ tsconfig: path.join(root, 'tsconfig.json') });

// tsx ignores the `@/` of tsconfig.json for files under node_modules.
if (!isCheckout) {
  registerHooks({
    resolve(specifier, context, next) {
      const isOurs = specifier.startsWith('@/') && context.parentURL?.startsWith(rootUrl);
      return next(isOurs ? aliased(specifier) : specifier, context);
    },
  });
}
