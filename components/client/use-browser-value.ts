import { useSyncExternalStore } from 'react';

const neverChanges = (): (() => void) => () => {};

/** `onServer` on the server and while its HTML is taken over, and what `read` gives from then on. */
export function useBrowserValue<Value>(read: () => Value, onServer: Value): Value {
  return useSyncExternalStore(neverChanges, read, () => onServer);
}
