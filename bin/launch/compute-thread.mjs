// The web server's compute threads start here. See lib/core/off-loop.ts.
import './load-typescript.mjs';

await import(new URL('../compute-thread.ts', import.meta.url).href);
