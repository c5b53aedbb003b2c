/** A step holds its rows until they are stored, which is most of a busy worker's memory. */
const STEPS_AT_ONCE = 3;

let taken = 0;
const line: (() => void)[] = [];

/** Runs a step of a sync, or of the data for filters, once this process has room for its rows. First come, first served. */
export async function withRoomForStep(step: () => Promise<void>): Promise<void> {
  if (taken < STEPS_AT_ONCE) taken++;
  else await new Promise<void>((enter) => line.push(enter));
  try {
    await step();
  } finally {
    // Handed on directly, so that a newcomer cannot slip in between.
    const next = line.shift();
    if (next) next();
    else taken--;
  }
}
