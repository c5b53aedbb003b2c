/** What Google allows a property each day. */
const DAILY_INSPECTIONS = 2000;

/** How far into the day's quota each kind of question may go. What lies above is kept for those more pressing. */
export const ceilings = { routine: 1600, change: 1850, person: DAILY_INSPECTIONS };

export type Urgency = keyof typeof ceilings;

/**
 * A site's part of the routine budget, beside other sites with this many pages each. They share equally, and what a
 * small one cannot use goes to the rest. Null stands for a site that has not counted its pages yet.
 */
export function routineShare(otherSites: (number | null)[]): number {
  let [left, sharers] = [ceilings.routine, otherSites.length + 1];
  for (const pages of otherSites.filter((count) => count !== null).sort((a, b) => a - b)) {
    if (pages >= left / sharers) break;
    left -= pages;
    sharers--;
  }
  return Math.floor(left / sharers);
}
