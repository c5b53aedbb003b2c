/** Where in a list something stood. */
export interface Entry {
  /** Its line, or its place in a JSON or TOML list. */
  line: number;
  text: string;
}

export type RedirectSource =
  | { address: string }
  /** The address and all beneath it, as Apache's `Redirect` has it. */
  | { folder: string }
  /** RE2, searched for in the path. The target names its groups as `$1`. */
  | { expression: string; host: string | null };

export interface Redirect extends Entry {
  from: RedirectSource;
  to: string;
}

export interface SkippedEntry extends Entry {
  reason: string;
}
