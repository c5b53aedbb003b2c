#!/usr/bin/env node
import { installDependencies, rerunUnder, suitableNode } from './launch/prepare.mjs';
import './launch/stop-with-parent.mjs';

installDependencies({ dev: false });
const node = suitableNode();

if (node === process.execPath) {
  await (await import('./launch/load-compiled.mjs')).loadCompiled('bin/main.ts');
} else {
  rerunUnder(node);
}
