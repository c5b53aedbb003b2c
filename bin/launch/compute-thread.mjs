// The web server's compute threads start here. See lib/platform/off-loop.ts.
import { loadCompiled } from './load-compiled.mjs';

await loadCompiled('bin/compute-thread.ts');
