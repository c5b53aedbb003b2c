import { AsyncLocalStorage } from 'node:async_hooks';
import { consistentRead, type Database } from '@/db/connection';

// Memory that is new to a process is dear: on a virtual machine, first touching a megabyte can take as long as adding up
// a few hundred thousand rows. So a request that sums much takes its columns from buffers that the last one used.

const BUFFER_BYTES = 8 * 2 ** 20;
const BUFFERS_KEPT = 6;

interface Lease {
  buffers: ArrayBuffer[];
  /** Of the last buffer. */
  usedBytes: number;
  isOver: boolean;
}

const spare: ArrayBuffer[] = [];
const leases = new AsyncLocalStorage<Lease>();

/** A `consistentRead` that is lent scratch columns until it is done. Its result must hold no typed array. */
export async function readWithScratch<Result>(work: (db: Database) => Promise<Result>): Promise<Result> {
  const lease: Lease = { buffers: [], usedBytes: BUFFER_BYTES, isOver: false };
  const result = await leases.run(lease, () => consistentRead(work)).finally(() => (lease.isOver = true));
  // Not after a failure, when a part of the work may still be writing to them.
  spare.push(...lease.buffers.slice(0, BUFFERS_KEPT - spare.length).reverse());
  return result;
}

function borrow(bytes: number): [ArrayBuffer, number] {
  const lease = leases.getStore();
  if (!lease || lease.isOver || bytes > BUFFER_BYTES) return [new ArrayBuffer(bytes), 0];
  if (lease.usedBytes + bytes > BUFFER_BYTES) {
    // Past what is kept, the garbage collector should be free to take each column as it falls out of use.
    if (lease.buffers.length === BUFFERS_KEPT) return [new ArrayBuffer(bytes), 0];
    lease.buffers.push(spare.pop() ?? new ArrayBuffer(BUFFER_BYTES));
    lease.usedBytes = 0;
  }
  const offset = lease.usedBytes;
  lease.usedBytes += Math.ceil(bytes / 8) * 8;
  return [lease.buffers.at(-1)!, offset];
}

/** It may hold anything, so every place must be written before it is read. */
export const scratchColumn = (length: number): Float64Array => new Float64Array(...borrow(length * 8), length);

/** Likewise. */
export const scratchIntegers = (length: number): Int32Array => new Int32Array(...borrow(length * 4), length);
