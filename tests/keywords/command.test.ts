import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { languageField } from '@/lib/keywords/run-options';
import { pagetide } from '../support/cli';

const folder = mkdtempSync(path.join(tmpdir(), 'pagetide-keywords-'));
afterAll(() => rmSync(folder, { recursive: true }));

function fileOf(name, content) {
  writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

const list = fileOf('list.csv', 'Keyword,Volume\nCamping Tents,10\ncamping tent,900\nespresso machine,50\n');

it('prints each keyword as given, with its group and topic', async () => {
  const { stdout, stderr } = await pagetide(['keywords', list, '--json', '--clusters', '2', '--language', 'en']);
  expect(JSON.parse(stdout).keywords).toEqual([
    { keyword: 'Camping Tents', group: 'camping tent', topic: 'camping tent' },
    { keyword: 'camping tent', group: 'camping tent', topic: 'camping tent' },
    { keyword: 'espresso machine', group: 'espresso machine', topic: 'espresso machine' },
  ]);
  expect(stderr).toContain('only two topics');
});

it('keeps stray spaces, line breaks and loose accents', async () => {
  const given = ['  red tents ', 'red tents', 'red\ntents', 'red\u00a0 tents', 'cafe\u0301'];
  const file = fileOf('stray.csv', `Keyword,Volume\n${given.map((keyword) => `"${keyword}",5\n`).join('')}`);
  const { keywords } = JSON.parse((await pagetide(['keywords', file, '--json'])).stdout);
  expect(keywords.map(({ keyword }) => keyword)).toEqual(given);
  expect(new Set(keywords.map(({ group }) => group)).size).toBe(2);
});

it('prints a table, from the column that is named', async () => {
  const { stdout } = await pagetide(['keywords', fileOf('odd.csv', 'nr,wat\n1,tents\n2,stoves\n'), '--column', '2']);
  expect(stdout).toMatch(/^topic +group +keyword\ntents +tents +tents\nstoves/);
});

it.each([
  [[list, '--method', 'magic', '--clusters', '0'], /--clusters: must be a whole number.*--method: must be one of/],
  [[fileOf('pages.csv', 'URL,Title\n/a,Tents\n')], /holds no keywords/],
])('exits 1 with the cause of bad input', async (args, cause) => {
  expect(await pagetide(['keywords', ...args])).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(cause),
  });
});

it('takes a language by code or by name', () => {
  expect(['de-AT', 'deu', 'German', 'nb', 'ka', ''].map((given) => languageField.parse(given))).toEqual([
    'de',
    'de',
    'de',
    'no',
    'ka',
    null,
  ]);
  expect(['xx', 'Elvish'].map((given) => languageField.safeParse(given).success)).toEqual([false, false]);
});
