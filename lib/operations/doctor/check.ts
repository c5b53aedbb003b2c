export interface Verdict {
  /** `off`: an optional service that is not set up. */
  status: 'ok' | 'warning' | 'failed' | 'off';
  message: string;
  /** What the operator should do. */
  fix?: string;
}

export interface Check extends Verdict {
  name: string;
}

/** By name. */
export type Checks = Record<string, () => Verdict | Promise<Verdict>>;

export const TIMEOUT_MS = 10_000;

export const ok = (message: string): Verdict => ({ status: 'ok', message });

export const off = (message: string): Verdict => ({ status: 'off', message });

export const warning = (message: string, fix: string): Verdict => ({ status: 'warning', message, fix });

export const failed = (message: string, fix: string): Verdict => ({ status: 'failed', message, fix });
