// A parent that is killed outright cannot stop its children, and they would keep the port. So they watch it.
import { readFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

function stop() {
  process.kill(process.pid, 'SIGTERM');
  setTimeout(() => process.exit(1), 10_000).unref();
}

/** Our parent and, where that is the shell through which npm runs a script, npm too: the shell outlives it. */
function ancestors() {
  try {
    const [, shellParent] =
      /^\d+ \((?:ba|da)?sh\) \S (\d+)/.exec(readFileSync(`/proc/${process.ppid}/stat`, 'utf8')) ?? [];
    return `${process.ppid} ${shellParent}`;
  } catch {
    return String(process.ppid);
  }
}

if (isMainThread && process.channel) {
  process.once('disconnect', stop);
  process.channel.unref();
  // Next.js hands our flags on to its own children, which stay alive by their channel.
  const flag = process.execArgv.indexOf(import.meta.url);
  if (flag > 0) process.execArgv.splice(flag - 1, 2);
} else if (isMainThread && ['start', 'dev', 'pagetide'].includes(process.env.npm_lifecycle_event ?? '')) {
  const atStart = ancestors();
  const watch = setInterval(() => {
    if (ancestors() === atStart) return;
    clearInterval(watch);
    stop();
  }, 250).unref();
}
