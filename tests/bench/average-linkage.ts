/** TF-IDF of each word's character 2- to 4-grams, at length 1. */
function vectorsOf(texts) {
  const counts = texts.map((text) => {
    const own = new Map();
    for (const word of text.toLowerCase().split(/\s+/)) {
      const padded = ` ${word} `;
      for (const size of [2, 3, 4]) {
        for (let at = 0; at + size <= padded.length; at++) {
          const gram = padded.slice(at, at + size);
          own.set(gram, (own.get(gram) ?? 0) + 1);
        }
      }
    }
    return own;
  });
  const uses = new Map();
  for (const own of counts) for (const gram of own.keys()) uses.set(gram, (uses.get(gram) ?? 0) + 1);
  return counts.map((own) => {
    const entries = [...own].map(([gram, count]) => [
      gram,
      count * (Math.log((texts.length + 1) / (uses.get(gram) + 1)) + 1),
    ]);
    const length = Math.hypot(...entries.map(([, value]) => value));
    return entries.map(([gram, value]) => [gram, value / length]);
  });
}

function cosines(texts) {
  const vectors = vectorsOf(texts);
  const holders = new Map();
  vectors.forEach((vector, row) => {
    for (const [gram, value] of vector) (holders.get(gram) ?? holders.set(gram, []).get(gram)).push(row, value);
  });
  return vectors.map((vector) => {
    const row = new Float32Array(texts.length);
    for (const [gram, value] of vector) {
      const own = holders.get(gram);
      for (let at = 0; at < own.length; at += 2) row[own[at] | 0] += value * own[at + 1];
    }
    return row;
  });
}

/** Plain average linkage over all pairs, by chains of nearest neighbours. Gives the labels for any number of clusters. */
export function averageLinkage(texts) {
  const similar = cosines(texts);
  const sizes = new Int32Array(texts.length).fill(1);
  const [merges, chain] = [[], []];
  while (merges.length < texts.length - 1) {
    if (chain.length === 0) chain.push(sizes.findIndex((size) => size > 0));
    const [one, before] = [chain.at(-1), chain.at(-2)];
    const row = similar[one];
    let [other, best] = [before, row[before] ?? -1];
    for (let at = 0; at < row.length; at++)
      if (row[at] > best && sizes[at] > 0 && at !== one) [other, best] = [at, row[at]];
    if (other !== before) {
      chain.push(other);
      continue;
    }
    chain.length -= 2;
    merges.push({ one, other, best });
    const [kept, share] = [similar[other], sizes[one] / (sizes[one] + sizes[other])];
    for (let at = 0; at < row.length; at++)
      if (sizes[at] > 0) similar[at][other] = kept[at] = share * row[at] + (1 - share) * kept[at];
    sizes[other] += sizes[one];
    sizes[one] = 0;
  }
  merges.sort((a, b) => b.best - a.best);
  return (count) => {
    const parents = texts.map((_, at) => at);
    const rootOf = (at) => (parents[at] === at ? at : (parents[at] = rootOf(parents[at])));
    for (const { one, other } of merges.slice(0, Math.max(0, texts.length - count)))
      parents[rootOf(one)] = rootOf(other);
    return parents.map((_, at) => rootOf(at));
  };
}
