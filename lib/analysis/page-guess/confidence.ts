/** From here a guess is likelier than not, and may be shown as "probably". */
export const PROBABLE = 0.5;
/** From here work on the page may go on the roadmap. */
export const CONFIDENT = 0.85;
