// The words around a name that tell a brand from an ordinary word.
import { cue } from './prose';

const list = (words: string): string => `(?:${words.trim().split(/\s+/).join('|').replaceAll('_', ' ')})`;
const next = (words: string): RegExp => cue(`^ ${list(words)}›`);
const previous = (words: string): RegExp => cue(`‹${list(words)} $`);

export const DETERMINER_BEFORE = previous(`a an the this that these your my our their its his her each every any some no
  la le les un une du el los las una del al il lo della o os um uma do da na sua su het een`);

export const GERMAN_INDEFINITE_BEFORE = previous('[kmds]?eine?[nmrs]? jede[nmrs]? viele? beim vom zum im am');

/** After a verb in the imperative: "Ramp up", "Harvest the tomatoes". */
export const OBJECT_NEXT = next(`the an? your my our their his her its this that these those them it all any some each
  every up out off down away back of into onto over through when before after only everything yourself how what`);

export const PRODUCT_VERB_NEXT = cue(
  `^ (?:(?:also|now|still|\\p{L}+ly) )?${list(`offers? offered charges lets integrates provides supports launched costs
  sells ships includes combines handles automates syncs connects announced acquired released focuses specializes
  specialises excels lacks stands_out dominates starts_at was_founded is_free allows delivers`)}›`,
);

export const PRODUCT_NOUN_NEXT = next(`users customers pricing plans? apps? accounts? subscriptions? integrations?
  templates? reviews? alternatives? features api support software pro plus premium business enterprise inc vs versus
  workspaces? channels? dashboard products?`);

/** "Square for Restaurants", but not "Plan for the worst". */
export const FOR_PURPOSE_NEXT = /^ for (?!an? |the |your |\d)/;

export const AUXILIARY_NEXT = cue(
  `^ ${list(`is was has had does did can cannot could will would may might should isn't wasn't hasn't doesn't didn't
  can't won't also still now often usually remains made makes took came won became built gave got leads led`)}›`,
);

/** A word in -s is a plural noun, not a verb, where one of these follows it. */
export const PLURAL_SUBJECT_NEXT = cue(
  `^ \\p{L}+s ${list(`are were have do don't aren't can could will should may might must need vary grow help make tend
  work keep take come give last look include range depend require cost provide offer prefer`)}›`,
);

export const CHOICE_BEFORE = previous(`vs\\.? versus why choose choosing use using try pick like than about with
  is alternatives?_to switch_to recommend consider`);

export const COMMERCE = cue(
  `[$€£]|‹${list(`apps? tools? software platforms? compan(?:y|ies) brands? services? providers? vendors? products? plans?
  tiers? pricing prices? fees? subscriptions? features? integrations? users? customers? teams? startups? business(?:es)?
  free cheap(?:er|est)? retailers? airlines? banks? crm saas api workspace options? choice picks?`)}›`,
);

/** Nature, food and definitions: where a word such as Sage or Mercury most often means the thing itself. */
export const THE_THING_ITSELF = cue(
  `‹${list(`herbs? fruits? plants? leaves seeds? soil flowers? trees? species animals? birds? insects? fish predators?
  habitats? wildlife forests? deforestation garden\\w* planets? orbits? stars moon myth\\w* god(?:dess)? ancient
  materials? stone rock metal minerals? toxic elements? colou?rs? shade flavou?rs? tastes? spices? recipes? cook(?:ed|ing)? foods? eat\\w* symboli\\w+ associated_with
  bak(?:e|ed|ing) butter sugar sauce salads? snacks? dish(?:es)? tea vitamins? fib(?:er|re) calories sweetener
  ingredients? crops? weather`)}›`,
);

export const DEFINITION_NEXT = cue(
  `^ ${list(`grows happens occurs refers_to means matters begins ends is_when is_(?:key|essential|important|crucial)
  is_the_(?:amount|process|act|time|tendency|practice|ability|state|feeling|difference|rate) is_an?_(?:word|term|feeling)`)}›`,
);

export const PLACE_NEXT = next(`river rainforest basin valley street avenue road county lake island islands mountains?
  bay beach desert ocean sea university variant festival moon`);

export const PLACE_BEFORE = cue(`‹${list('New San Santa Los Las Lake Mount Fort Port Cape Saint St\\.')} $`, 'u');

export const CALENDAR_WORD = cue(
  `^${list(`(?:mon|tues|wednes|thurs|fri|satur|sun)days? january february march april may june july august september
  october november december`)}$`,
);

/** A sentence that opens with one of these and a name, as in "On Windows, …", tells where or when. */
export const PREPOSITION = cue(`^${list('on in at by up via with over under after before next beyond')}$`);

/** Words that open many a sentence in French, Spanish, Italian or Portuguese. */
export const ROMANCE_OPENER = cue(`^${list('on or car son ce si sin con para pour tout todo uno sono come ora')}$`);

export const TIME_BEFORE = previous(
  'on in by until till from to through every each next last this since before after early late between cyber black \\d+',
);

export const TIME_NEXT = cue(
  `^,? (?:\\d|${list('morning afternoon evening night through to')}›|(?:and |or )?\\p{L}+day›)|^ ?[–-] ?\\p{L}+day›`,
);

/** Eating or counting it: the fruit, not the firm. */
export const CHINESE_THING_BEFORE = /(?:[吃喝种切煮熬]了?|[一两三几每][个颗只斤碗杯片]|新鲜的?)$/;

export const APPOSITION_NEXT = cue(
  `^, ${list('an? the which whose with however on_the by for though meanwhile founded now formerly like unlike owned')}›`,
);

export const ALSO_A_PROPER_NOUN = cue(
  `^${list('mercury venus mars jupiter saturn neptune pluto orion apollo hermes atlas amazon sahara everest')}$`,
);

/** After another name, these make an address: "Trafalgar Square". */
export const PLACE_WORD = cue(
  `^${list('square street park bridge garden circle station market tower bay beach valley hill harbou?r coast point')}$`,
);

/** What a table's cell says of a row, as opposed to whom the row is about. */
export const GRADE_WORD = cue(
  `^${list('low medium high small large free basic simple easy fast good best none yes')}$`,
);

export const CHINESE_THING_NEXT = /^(?:富含|含有|营养|味道|口感|[树皮汁籽粥])/;
