import type { Entry } from './redirect';
import {
  addressRule,
  CONDITIONAL,
  expressionRule,
  folderRule,
  INCOMPLETE,
  statusProblem,
  type Rule,
} from './redirect-rules';

const DIRECTIVE = /^[ \t]*(?:Redirect(?:Match|Permanent|Temp)?\s+|RewriteRule\s|rewrite\s|location\s.*\{)/im;

export const isServerConfiguration = (text: string): boolean => DIRECTIVE.test(text);

function wordsOf(line: string): string[] {
  return (line.match(/"[^"]*"|'[^']*'|(?:\\ |\S)+/g) ?? []).map((word) =>
    word.replace(/;$/, '').replace(/^(["'])(.*)\1$/, '$2'),
  );
}

function apacheRedirect(directive: string, words: string[]): Rule {
  const hasStatus = /^(\d{3}|permanent|temp|seeother|gone)$/i.test(words[0] ?? '');
  const [from, to] = words.slice(Number(hasStatus));
  const problem = statusProblem(directive === 'redirecttemp' ? 'temp' : hasStatus ? words[0] : undefined);
  if (problem || !from || !to) return problem ?? INCOMPLETE;
  return directive === 'redirectmatch' ? expressionRule(from, to) : folderRule(from, to);
}

/** Null for a rewrite within the server, which visitors never see. */
function apacheRewrite([from, to, flags = '']: string[], isConditional: boolean): Rule | null {
  const redirect = /[[,]\s*R(?:edirect)?(?:=(\w+))?\s*[\],]/i.exec(flags);
  if (!from || !to || !(redirect || /^https?:/.test(to))) return null;
  if (isConditional) return CONDITIONAL;
  return statusProblem(redirect?.[1]) ?? expressionRule(from, to, /\bNC\b/i.test(flags));
}

/** `location` is what stands between that word and its brace. */
function nginxReturn([status, to]: string[], location: string[] | undefined): Rule {
  const problem = statusProblem(status);
  if (problem || !to || !location?.[0]) return problem ?? (to ? CONDITIONAL : INCOMPLETE);
  const [sign, from = sign] = location;
  return sign.startsWith('~') ? expressionRule(from, to, sign === '~*') : addressRule(from, to);
}

/** The redirects of an Apache or nginx configuration. Its other lines are passed over. */
export function readServerConfiguration(lines: Entry[]): (Entry & { rule: Rule })[] {
  let hasCondition = false;
  const blocks: string[][] = [];

  function ruleOf([first = '', ...words]: string[]): Rule | null {
    const directive = first.toLowerCase();
    const isConditional = hasCondition;
    if (directive.startsWith('rewrite')) hasCondition = directive === 'rewritecond';
    if (/^redirect(match|permanent|temp)?$/.test(directive)) return apacheRedirect(directive, words);
    if (directive === 'rewriterule') return apacheRewrite(words, isConditional);

    const [block, ...location] = blocks.at(-1) ?? [];
    if (directive === 'return') return nginxReturn(words, block === 'location' ? location : undefined);
    const [from, to, flag] = words;
    if (directive !== 'rewrite' || !from || !to || !(/^https?:/.test(to) || /^(permanent|redirect)$/.test(flag ?? '')))
      return null;
    return block === 'if' ? CONDITIONAL : (statusProblem(flag) ?? expressionRule(from, to));
  }

  return lines.flatMap((entry) =>
    // A brace opens or closes a block only where it stands apart: `\d{4}` is an expression.
    entry.text.split(/(?<=\s\{|;)(?=\s|$)|(?<=;)(?=\})/).flatMap((statement) => {
      const words = wordsOf(statement);
      if (words.at(-1) === '{') blocks.push(words.slice(0, -1));
      else if (words[0] === '}') blocks.pop();
      const rule = ruleOf(words);
      return rule === null ? [] : { ...entry, rule };
    }),
  );
}
