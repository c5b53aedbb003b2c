// The web server's compute threads start here. See lib/core/off-loop.ts.
import path from 'node:path';
import { register } from 'tsx/esm/api';
import { root } from './prepare.mjs';

register({ tsconfig: path.join(root, 'tsconfig.json') });
await import(new URL('../compute-thread.ts', import.meta.url).href);
