#!/usr/bin/env node
import path from 'node:path';
import { installDependencies, rerunUnder, root, suitableNode } from './launch/prepare.mjs';
import './launch/stop-with-parent.mjs';

installDependencies({ dev: false });
const node = suitableNode();

if (node === process.execPath) {
  const { register } = await import('tsx/esm/api');
  register({ tsconfig: path.join(root, 'tsconfig.json') });
  await import(new URL('./main.ts', import.meta.url).href);
} else {
  rerunUnder(node);
}
