import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { withRoomForStep } from '@/lib/data/sync/engine/step-room';

test('a fourth step waits for one to end, even in failure, and steps start in order', async () => {
  const started = [];
  const gates = Array.from({ length: 5 }, () => Promise.withResolvers());
  const ends = Promise.allSettled(gates.map(({ promise }, at) => withRoomForStep(() => (started.push(at), promise))));
  await setImmediate();
  expect(started).toEqual([0, 1, 2]);
  gates[1].reject(new Error('Refused'));
  await setImmediate();
  expect(started).toEqual([0, 1, 2, 3]);
  for (const { resolve } of gates) resolve();
  expect((await ends).filter(({ status }) => status === 'fulfilled')).toHaveLength(4);
});
