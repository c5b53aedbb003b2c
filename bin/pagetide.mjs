#!/usr/bin/env node
import { installDependencies, rerunUnder, suitableNode } from './launch/prepare.mjs';
import './launch/stop-with-parent.mjs';

installDependencies({ dev: false });
const node = suitableNode();

if (node === process.execPath) {
  await import('./launch/load-typescript.mjs');
  await import(new URL('./main.ts', import.meta.url).href);
} else {
  rerunUnder(node);
}
