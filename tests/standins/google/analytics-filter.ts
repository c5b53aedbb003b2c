/** Whether a cell passes a GA4 FilterExpression. Comparisons ignore case unless they say otherwise. */
export function passes(cell, { andGroup, orGroup, notExpression, filter } = {}) {
  if (andGroup) return andGroup.expressions.every((each) => passes(cell, each));
  if (orGroup) return orGroup.expressions.some((each) => passes(cell, each));
  if (notExpression) return !passes(cell, notExpression);
  if (!filter) return true;
  const { value, values = [value], matchType = 'EXACT', caseSensitive } = filter.stringFilter ?? filter.inListFilter;
  if (values.length === 0 || !(filter.fieldName in cell)) throw new RangeError('Invalid filter');
  const fold = (text) => (caseSensitive ? text : text.toLowerCase());
  const matches = { EXACT: (a, b) => a === b, BEGINS_WITH: (a, b) => a.startsWith(b) }[matchType];
  return [cell[filter.fieldName]].flat().some((own) => values.some((wanted) => matches(fold(own), fold(wanted))));
}
