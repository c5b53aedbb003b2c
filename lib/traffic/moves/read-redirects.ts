import { parse as parseCsv } from 'csv-parse/sync';
import { parse as parseToml } from 'smol-toml';
import { z } from 'zod';
import { formatCount } from '@/lib/analysis/format';
import { splitOrigin } from '@/lib/analysis/urls';
import { AppError } from '@/lib/platform/errors';
import type { Entry, Redirect, SkippedEntry } from '@/lib/traffic/pure/moves/redirect';
import {
  addressRule,
  CONDITIONAL,
  expressionRule,
  INCOMPLETE,
  statusProblem,
  type Rule,
} from '@/lib/traffic/pure/moves/redirect-rules';
import { isServerConfiguration, readServerConfiguration } from '@/lib/traffic/pure/moves/server-redirects';

type Read = Entry & { rule: Rule };

const MAX_LINE_LENGTH = 10_000;
const MAX_TEXT_SHOWN = 300;

/** Each column's headings, the best first: a crawler's report has both the next address and the final one. */
const headings = {
  from: [/^(redirect )?(from|source|origin|old|original|previous|request)\b/, /^(address|url|path)$/],
  to: [/^final (address|url)$/, /^(redirect )?(to|target|destination|new)\b/, /^redirect(ed)? ?(url|uri|to)?$/],
  status: [/^(status ?code|http ?code|code)$/, /^(redirect )?type$/, /^status$/],
  format: [/^(regex|format|matching)$/],
};

const isAddress = (cell = ''): boolean => /^(\/|\^|www\.)/.test(cell) || splitOrigin(cell) !== null;

function cellsOf(text: string, delimiter: string | undefined): string[] {
  if (!delimiter)
    return text
      .replace(/;$/, '')
      .replace(/-{1,3}>|=>|→|\s>\s/g, ' ')
      .trim()
      .split(/\s+/);
  const options = { delimiter, relax_quotes: true, trim: true, skip_records_with_error: true };
  return parseCsv(text, options)[0] ?? [];
}

/** The mark that gives most rows two addresses. Without one, spaces or arrows part them. */
function delimiterOf(lines: Entry[]): string | undefined {
  const pairsWith = (delimiter: string | undefined): number =>
    lines.slice(0, 50).reduce((score, { text }) => {
      const cells = cellsOf(text, delimiter);
      return score + (cells.filter(isAddress).length >= 2 ? 2 : Number(cells.length >= 2));
    }, 0);
  return ['\t', ',', ';', '|', undefined].reduce((best, next) => (pairsWith(next) > pairsWith(best) ? next : best));
}

function columnsOf(header: string[]): Record<keyof typeof headings, number> | null {
  const names = header.map((cell) => cell.toLowerCase().replace(/[\s_-]+/g, ' '));
  const find = (patterns: RegExp[]): number =>
    patterns.map((pattern) => names.findIndex((name) => pattern.test(name))).find((at) => at >= 0) ?? -1;
  const [from, to] = [find(headings.from), find(headings.to)];
  if (from < 0 || to < 0 || header.some(isAddress)) return null;
  return { from, to, status: find(headings.status), format: find(headings.format) };
}

function pairRule(from = '', to = '', status?: string, isExpression = false): Rule {
  const problem = statusProblem(status);
  if (problem || !from || !to) return problem ?? INCOMPLETE;
  return isExpression || /^~|^\^/.test(from) ? expressionRule(from.replace(/^~\*?/, ''), to) : addressRule(from, to);
}

function readTable(lines: Entry[]): Read[] {
  const delimiter = delimiterOf(lines);
  const rows = lines.map((entry) => ({ entry, cells: cellsOf(entry.text, delimiter) }));
  const headerAt = rows.slice(0, 5).findIndex(({ cells }) => columnsOf(cells));
  const columns = headerAt < 0 ? null : columnsOf(rows[headerAt]!.cells);
  return rows.slice(headerAt + 1).flatMap(({ entry, cells: usual }, at) => {
    if (columns) {
      const isExpression = /^(1|true|yes|regex)$/i.test(usual[columns.format] ?? '');
      return { ...entry, rule: pairRule(usual[columns.from], usual[columns.to], usual[columns.status], isExpression) };
    }
    // A list that was pasted together from several may change its delimiter.
    const ownDelimiter = usual.length > 1 ? delimiter : delimiterOf([entry]);
    const cells = ownDelimiter === delimiter ? usual : cellsOf(entry.text, ownDelimiter);
    const [from, to] = cells.filter((cell) => isAddress(cell.replace(/^~\*?/, '')));
    // A heading in another language, or the edge of an nginx map.
    if (!from && (at === 0 || /[{}]$|^\s*default\b/.test(entry.text))) return [];
    const hasCondition = !ownDelimiter && cells.some((cell) => /^\w+=/.test(cell));
    if (hasCondition) return { ...entry, rule: CONDITIONAL };
    return {
      ...entry,
      rule: pairRule(
        from,
        to,
        cells.find((cell) => /^\d{3}!?$/.test(cell) && cell !== cells[0]),
      ),
    };
  });
}

const address = z.string().optional();
const code = z.coerce.string().optional();
const configured = z.looseObject({
  ...{ source: address, from: address, destination: address, to: address },
  ...{ status: code, statusCode: code, type: code, permanent: z.boolean().optional() },
});

/** `vercel.json`, `firebase.json`, `netlify.toml`, or a bare list of the same objects. */
function readConfiguration(parse: () => unknown, format: string): Read[] {
  let parsed: { redirects?: unknown; hosting?: { redirects?: unknown } };
  try {
    parsed = parse() as typeof parsed;
  } catch (error) {
    throw new AppError('bad_input', `This list is not valid ${format}: ${(error as Error).message.split('\n')[0]}`);
  }
  const list = parsed.redirects ?? parsed.hosting?.redirects ?? parsed;
  return (Array.isArray(list) ? list : []).map((item: unknown, at) => {
    const entry = { line: at + 1, text: JSON.stringify(item) };
    const given = configured.safeParse(item).data;
    if (!given) return { ...entry, rule: INCOMPLETE };
    if (given.has ?? given.missing ?? given.conditions) return { ...entry, rule: CONDITIONAL };
    const status = given.permanent === false ? 'temporary' : (given.status ?? given.statusCode ?? given.type);
    return { ...entry, rule: pairRule(given.source ?? given.from, given.destination ?? given.to, status) };
  });
}

function readEntries(text: string): Read[] {
  if (/^[ \t]*\[\[redirects\]\]/m.test(text)) return readConfiguration(() => parseToml(text), 'TOML');
  if (/^\s*[[{]/.test(text)) return readConfiguration(() => JSON.parse(text), 'JSON');
  const lines = text
    .split(/\r\n|[\r\n]/)
    .map((line, at) => ({ line: at + 1, text: line.trimEnd() }))
    .filter((entry) => /[^\s,;]/.test(entry.text) && !/^\s*#|^sep=/.test(entry.text));
  const long = lines.find((entry) => entry.text.length > MAX_LINE_LENGTH);
  if (long) throw new AppError('bad_input', `Line ${long.line} has over ${formatCount(MAX_LINE_LENGTH)} characters.`);
  const isTable = lines[0] && columnsOf(cellsOf(lines[0].text, delimiterOf(lines)));
  if (isTable || !isServerConfiguration(text)) return readTable(lines);
  // Among a server's directives, a line that starts with an address is an nginx map's, or was pasted in.
  const isPair = (entry: Entry): boolean => isAddress(entry.text.trimStart().replace(/^~\*?/, ''));
  const directives = readServerConfiguration(lines.filter((entry) => !isPair(entry)));
  return [...directives, ...readTable(lines.filter(isPair))].sort((a, b) => a.line - b.line);
}

/** Reads a table of old and new addresses, or a web server's or a host's own list of redirects. */
export function readRedirects(text: string): { redirects: Redirect[]; skipped: SkippedEntry[] } {
  const entries = readEntries(text.replace(/^\ufeff/, '')).map((entry) => ({
    ...entry,
    text: entry.text.trim().slice(0, MAX_TEXT_SHOWN).toWellFormed(),
  }));
  if (entries.every(({ rule }) => rule === INCOMPLETE)) {
    throw new AppError(
      'bad_input',
      'No redirect was found. Give an old and a new address on each line, or paste a CSV export, an .htaccess or nginx file, _redirects, netlify.toml or vercel.json.',
    );
  }
  return {
    redirects: entries.flatMap(({ rule, ...entry }) => (typeof rule === 'string' ? [] : { ...entry, ...rule })),
    skipped: entries.flatMap(({ rule, ...entry }) => (typeof rule === 'string' ? { ...entry, reason: rule } : [])),
  };
}
