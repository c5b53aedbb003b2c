// Loaded into a measured process. The kernel's high-water mark misses no spike, however short. Linux only.
import { readFileSync } from 'node:fs';

setInterval(() => console.log(/VmHWM.*/.exec(readFileSync('/proc/self/status', 'utf8'))[0]), 100).unref();
