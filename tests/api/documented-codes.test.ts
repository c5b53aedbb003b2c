import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { findingKinds } from '@/lib/advice/pure/findings/finding-kinds';
import { noteCodes } from '@/lib/analysis/note-codes';

function namesInColumn(page, column) {
  const rows = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8').match(/^\|.*/gm);
  return rows.flatMap((row) => row.split('|')[column]?.match(/(?<=`)[a-z\d_]+(?=`)/g) ?? []);
}

it('documents every note code, and no other', () => {
  expect(namesInColumn('notes.md', 1).toSorted()).toEqual(noteCodes.toSorted());
});

it('documents every kind of finding', () => {
  expect(namesInColumn('briefings.md', 3)).toEqual(expect.arrayContaining([...findingKinds]));
});
