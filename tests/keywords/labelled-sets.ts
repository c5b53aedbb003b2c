import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { realExport } from '../support/real-exports';

export const labelledSets = [
  { folder: 'keywords/ahrefs-2022-utf8-socks', text: 'Keyword', label: 'Parent Keyword', level: 'group' },
  { folder: 'keywords/semrush-organic-positions', text: 'Keyword', label: 'URL', level: 'group', target: 0.6 },
  { folder: 'labelled-queries/banking77', text: 'text', label: 'category', level: 'topic', target: 0.38, topics: 77 },
];

/** Each keyword once, with the label of its first row. */
export function readLabelled({ folder, text, label }) {
  const file = realExport(folder).find((name) => name.endsWith('.csv'));
  const labels = new Map();
  for (const row of parse(readFileSync(file), { columns: true, bom: true })) {
    if (row[label] && !labels.has(row[text])) labels.set(row[text], row[label]);
  }
  return { keywords: [...labels.keys()], labels: [...labels.values()] };
}

/** The same text in Georgian letters: a language for which there is no stemmer, stop list or negation. */
export function inUnknownLanguage(text) {
  return text.toLowerCase().replace(/[a-z]/g, (letter) => String.fromCharCode(0x10d0 + letter.charCodeAt(0) - 97));
}

/** B-cubed F1: the harmonic mean of precision and recall, each averaged over items. */
export function bCubed(found, truth) {
  const sizes = (labels) => labels.reduce((all, label) => all.set(label, (all.get(label) ?? 0) + 1), new Map());
  const both = found.map((label, item) => `${label}\n${truth[item]}`);
  const shared = sizes(both);
  const [precision, recall] = [found, truth].map((labels) => {
    const size = sizes(labels);
    return both.reduce((sum, pair, item) => sum + shared.get(pair) / size.get(labels[item]), 0) / both.length;
  });
  return (2 * precision * recall) / (precision + recall);
}

/** Each keyword's group or topic. */
export function scoredLabels({ groups }, level) {
  const labels = [];
  groups.forEach(({ members, topic }, group) =>
    members.forEach((member) => (labels[member] = level === 'group' ? group : topic)),
  );
  return labels;
}
