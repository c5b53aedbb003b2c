import { isMainThread } from 'node:worker_threads';

/** Keeps values up to a total size, and forgets first what has gone unused longest. */
export class Memory {
  private readonly entries = new Map<string, { value: unknown; bytes: number }>();
  bytes = 0;

  constructor(readonly maxBytes: number) {}

  get<Value>(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value as Value;
  }

  private forget(key: string): void {
    this.bytes -= this.entries.get(key)?.bytes ?? 0;
    this.entries.delete(key);
  }

  /** Whether something this large is worth keeping. More would push out all else, and then its own beginning. */
  hasRoomFor(bytes: number): boolean {
    return bytes <= this.maxBytes * 0.6;
  }

  set(key: string, value: unknown, valueBytes: number): void {
    this.forget(key);
    const bytes = valueBytes + 2 * key.length + ENTRY_BYTES;
    if (!this.hasRoomFor(bytes)) return;
    this.entries.set(key, { value, bytes });
    this.bytes += bytes;
    while (this.bytes > this.maxBytes) this.forget(this.entries.keys().next().value!);
  }
}

const ENTRY_BYTES = 200;

/** A compute thread answers one question after another about the same days. A worker seldom reads them twice. */
const MAX_MEGABYTES = isMainThread ? 32 : 256;

// Kept on globalThis because Next.js loads a module once per route bundle.
const shared = globalThis as { pagetideMemory?: Memory };

/** All that this thread remembers of facts and their names. */
export function memory(): Memory {
  return (shared.pagetideMemory ??= new Memory(MAX_MEGABYTES * 2 ** 20));
}
