// A parent that is killed outright cannot stop its children, and they would keep the port. So they watch it.
import { isMainThread } from 'node:worker_threads';

const stop = () => {
  process.kill(process.pid, 'SIGTERM');
  setTimeout(() => process.exit(1), 10_000).unref();
};

if (isMainThread && process.channel) {
  process.once('disconnect', stop);
  process.channel.unref();
} else if (isMainThread && ['start', 'dev', 'pagetide'].includes(process.env.npm_lifecycle_event ?? '')) {
  const parent = process.ppid;
  const watch = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(watch);
    stop();
  }, 250).unref();
}
