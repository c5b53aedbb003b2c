/** A sync rejoins the line after this long, so that no backfill holds a worker while other sites wait. */
export const TURN_MS = 15_000;

/** Syncs at once in one worker. Each holds at most one step's rows in memory. */
export const SYNCS_AT_ONCE = 3;
