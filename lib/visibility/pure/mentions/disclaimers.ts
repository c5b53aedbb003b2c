// "I found nothing about X" names X and says nothing of it.
import * as cues from './disclaimer-cues';
import { cue, type Prose, type Surroundings } from './prose';

export type Stance = 'says' | 'guesses' | 'heads' | 'echoes' | 'disclaims';

const CLAUSE_END = cue(
  `;|‹(?:but|however|although|though|while|whereas|unlike|except|apart from|other than|only|so|aber|jedoch|mais|pero|mas|ma|maar|men|ale|но|однако)›|,? and (?=I›|would›|can›)|(?<=です|ました|でした|ません)が|但是?|不过|지만`,
  'giu',
);
const GOES_ON_TO_DESCRIBE = cue(
  `^.{0,60}‹(?:but|though|although) (?:it|they)(?:'s|'re| is| are| has| have| offers?| sells?)›(?! (?:possible|likely|not|worth|probably))`,
);
const IS_SUBJECT = /^(?:'s \w+)?["”]? (?:\w+ly )?(?:\w+s|was|had|can|will)\b|^,|^ ?[:|–—(-]/;
const ANAPHORA_REACH = 300;

function disclaims(clause: string): boolean {
  if (cues.ENGLISH.test(clause)) return !cues.ENGLISH_ASPECT.test(clause);
  const isIgnorant =
    cues.I_DO_NOT_KNOW.test(clause) || (cues.NO_INFORMATION.test(clause) && cues.ABOUT_NAME.test(clause));
  return isIgnorant && !cues.OTHER_ASPECT.test(clause);
}

/** Whether the next sentence or so says that nothing is known "about it". */
function isDisclaimedLater({ text }: Prose, end: number): boolean {
  const following = text.slice(end, end + ANAPHORA_REACH).replace(cues.POINTS_BACK, '§');
  return following
    .split(/[.!?;\n]+/)
    .filter((sentence) => /\p{L}/u.test(sentence))
    .slice(0, 2)
    .some(disclaims);
}

/** What the clause around a name does with it. `end` is where the name ends in the prose. */
export function stanceOf({ before, after, lineBefore, lineAfter }: Surroundings, prose: Prose, end: number): Stance {
  const isEnglish = prose.language === 'english';
  const clause = `${before.split(CLAUSE_END).at(-1)}§${after.split(CLAUSE_END)[0]}`
    .replace(/[“”«»„「」]/g, '"')
    .replace("'§'", '"§"');
  if (disclaims(clause)) return GOES_ON_TO_DESCRIBE.test(after) ? 'says' : 'disclaims';

  const isTitle = /^\s*#/.test(lineBefore) || !/\p{L}/u.test(lineBefore + lineAfter);
  if (isTitle || cues.ECHO.test(clause) || clause.endsWith('?')) {
    const foundNothing = isEnglish
      ? cues.NOTHING_AT_ALL.test(lineAfter)
      : cues.I_DO_NOT_KNOW.test(lineAfter) || cues.NO_INFORMATION.test(lineAfter);
    if ((foundNothing && !isTitle) || isDisclaimedLater(prose, end)) return 'disclaims';
    // A heading or a bare entry gives the name its place, however much later the text comes back to it.
    return isTitle ? 'heads' : 'echoes';
  }
  const isVague = cues.GUESSWORK.test(`${before}§${after}`) || (isEnglish && !IS_SUBJECT.test(after));
  return isVague || /^, (?:look|check|try|ask|I)\b/.test(after) ? 'guesses' : 'says';
}
