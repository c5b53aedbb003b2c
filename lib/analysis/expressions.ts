import { RE2JS, RE2JSException } from 're2js';

/** Matching takes time in proportion to the text and to this, so `(.*a){1000}` is refused. */
const MAX_PROGRAM_SIZE = 2500;

interface Compiled {
  test: (text: string) => boolean;
  /** The match, then each group's text. */
  groupsIn: (text: string) => string[] | null;
}

export type Expression = Compiled | { problem: string };

/** An RE2 expression, searched for anywhere in a text. It never backtracks. */
export function compileExpression(source: string): Expression {
  if (source === '') return { problem: 'it is empty' };
  try {
    const compiled = RE2JS.compile(source);
    if (compiled.programSize() > MAX_PROGRAM_SIZE) return { problem: 'it is too complex' };
    return {
      test: (text) => compiled.test(text),
      groupsIn: (text) => (compiled.test(text) ? compiled.exec(text) : null),
    };
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    if (/\(\?<?[=!]/.test(source)) return { problem: 'RE2 has no lookahead or lookbehind' };
    return { problem: error.message.replace(/^error parsing regexp: /, '') };
  }
}

/** The expression that stands for exactly this text. */
export function quoteExpression(text: string): string {
  return RE2JS.quote(text);
}
