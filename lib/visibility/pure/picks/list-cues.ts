// What a heading or a label says of the things under it. Other languages go by the shape of the names alone.
import { cue } from '../mentions/prose';

/** "Best for travel", "Runner-up": the name follows it. */
export const AWARD = cue(`
  ^(?:the |our |my )?(?:best|top|overall|runner|honou?rable|editor'?s|also|most|easiest|cheapest|for|if|other|bonus)›
  ‹(?:pick|choice|option|winner)$
`);

/** Says something of the pick above it. */
export const ATTRIBUTE = cue(
  `^(?:pros|cons|price|pricing|cost|(?:key )?features|specs|notes?|tips?|why›.*|(?:best|good|great|ideal) for|overview|description|sources?)$`,
);

/** Heads what to weigh, not what to choose. */
export const ADVICE = cue(`
  ‹(?:factors|considerations|criteria|tips|ingredients|steps|in mind|how to|look for|check for)›
  ‹(?:things|what|points) to (?:consider|know|check)|^avoid›|^(?:key )?features$
`);

/** Heads names that are not what was asked for. */
export const ELSEWHERE = cue(`^where to›|^(?:sources|references|further reading)$`);

/** Heads the picks once more. */
export const RECAP = cue(
  `‹(?:summary|conclusion|comparison|verdict|bottom line|final|explained|recap|introduction|overview)›|^recommendations?$`,
);

/** "Top picks and factors to weigh" heads picks all the same. */
export const PRAISE = cue(`^(?:the )?(?:best|top)›`);

export const MORE_PICKS = cue(`‹(?:picks|options|choices|contenders|recommendations|brands|mentions|noting)›`);

/** A list under this goes on from a pick that was made before it. */
export const OTHERS = cue(`^other›`);
