// The stand-in keeps its own calendar, so that a mistake in the product's cannot hide in both.

export function todayIn(timeZone, hoursAgo = 0) {
  return new Date(Date.now() - hoursAgo * 3_600_000).toLocaleDateString('sv-SE', { timeZone });
}

export function shift(date, days) {
  const moved = new Date(date);
  moved.setUTCDate(moved.getUTCDate() + days);
  return moved.toISOString().slice(0, 10);
}

export function datesBetween(start, end) {
  const dates = [];
  for (let date = start; date <= end; date = shift(date, 1)) dates.push(date);
  return dates;
}

/** A number below `limit` that depends only on its arguments. */
export function noise(date, index, limit) {
  const mixed = Math.imul((Date.parse(date) / 86_400_000) * 7919 + index, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 8) % limit;
}

/** Adds up the named fields of cells that agree on `dimensions`. */
export function sumBy(cells, dimensions, fields) {
  const groups = new Map();
  for (const cell of cells) {
    const keys = dimensions.map((dimension) => cell[dimension]);
    const key = keys.join('\n');
    const group = groups.get(key) ?? groups.set(key, { keys }).get(key);
    for (const field of fields) group[field] = (group[field] ?? 0) + cell[field];
  }
  return [...groups.values()];
}
