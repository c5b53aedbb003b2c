import { fold } from '@/lib/analysis/text/words';
import { unaccented } from './prose';

export interface Brand {
  name: string;
  aliases: string[];
  host: string | null;
}

/** One way to write a brand. */
export interface Spelling {
  /** As it was given, without accents. */
  written: string;
  pattern: RegExp;
  /** Without the last vowel, which some languages change when they decline a name. */
  stem: RegExp | null;
  /** Only the first words of the name, as its domain has them. */
  isShortForm: boolean;
}

const LEGAL_FORM =
  /,? (?:inc|llc|ltd|limited|plc|corp|corporation|gmbh|ag|s\.?a|s\.?l|s\.?r\.?l|b\.?v|oy|ab|pty)\.?$|^(?:株式会社|ООО )|(?:株式会社|有限公司)$/i;
const DOMAIN_ENDING = /(?<=.{3})\.(?:com|io|ai|co|net|org|app|dev|so|[a-z]{2})$/;
const TAGLINE = / [|–—-] .*| \(.*\)$/;
const PART = /[\p{L}\p{M}\p{N}]+|[^\p{L}\p{M}\p{N}]+/gu;
const GAP = '(?:[ ・·-]|\\n(?!\\n))?';
const AND = ' ?(?:&|\\+|and|und|et|y|e) ?';

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** "Müller" is also written "Mueller", and "LedgerLoop" as two words. */
function wordPattern(word: string): string {
  return word
    .split(/(?<=\p{Ll}{2})(?=\p{Lu})/u)
    .map((part) => unaccented(part.replace(/[äöüø]/gi, '$&e?').replace(/å/gi, '$&a?')))
    .join('[ -]?');
}

function patternOf(name: string): string {
  const parts = name.replace(/ and /gi, ' & ').match(PART) ?? [];
  return parts
    .map((part, index) => {
      if (/[\p{L}\p{N}]/u.test(part)) return wordPattern(part);
      const sign = unaccented(part).trim();
      if (index === 0 || index === parts.length - 1) return /^[!.?]$/.test(sign) && index > 0 ? '' : escaped(sign);
      if (sign === '&' || sign === '+') return AND;
      return /^[・·-]?$/.test(sign) ? GAP : `(?:${escaped(sign)})?${GAP}`;
    })
    .join('');
}

function spellingOf(name: string, isShortForm = false): Spelling {
  const written = unaccented(name);
  const stem = name.replace(/(?<=.{3})(?:[aeoyаяоеиыйь]|[оеe](?=[кцkc]$))(?=[кцkc]?$)/i, '');
  return {
    written,
    pattern: new RegExp(patternOf(name), 'giu'),
    stem: stem === name ? null : new RegExp(patternOf(stem), 'giu'),
    isShortForm,
  };
}

/** "Larkpeak" for Larkpeak Outdoor at larkpeak.example. */
function shortForm(name: string, host: string | null): string | null {
  const [words, labels] = [name.split(' '), (host ?? '').replaceAll('-', '').split('.').slice(0, -1)];
  for (let count = 1; count < words.length; count += 1) {
    const start = words.slice(0, count);
    if (labels.includes(fold(start.join('')))) return start.join(' ');
  }
  return null;
}

export function spellingsOf({ name, aliases, host }: Brand, isOrdinary: (word: string) => boolean): Spelling[] {
  const given = [name, ...aliases].map((text) => text.replace(/[™®©]/g, '').normalize('NFKC').trim());
  const forms = given.flatMap((full) => {
    const bare = full.replace(TAGLINE, '').replace(LEGAL_FORM, '');
    return [full, bare, bare.replace(DOMAIN_ENDING, ''), bare.replace(/^The (?=\S+ \S)/, '')];
  });
  const names = [...new Set(forms)].filter((form) => /[\p{L}\p{N}]/u.test(unaccented(form)));
  const short = shortForm(given[0]!, host);
  const hasShortForm = short && short.length > 3 && !names.includes(short) && !isOrdinary(fold(short));
  return [...names.map((form) => spellingOf(form)), ...(hasShortForm ? [spellingOf(short, true)] : [])];
}
