import { describe, expect, it } from 'vitest';
import { readKeywordFile } from '@/lib/keywords/read-keyword-file';
import { casePath } from '../data/imports/case-files';
import { hasRealExports, realExport } from '../support/real-exports';

describe('readKeywordFile', () => {
  it('takes the top keyword of each page, not its count of keywords', async () => {
    const keywords = await readKeywordFile(casePath('ahrefs-top-pages', 'top-pages.csv'));
    expect(keywords).toHaveLength(8);
    expect(keywords[0]).toMatchObject({ text: 'garden shed', volume: 500 });
  });

  it('leaves out a rank tracker’s group heading, and finds its volumes', async () => {
    expect(await readKeywordFile(casePath('rank-tracker', 'positions.csv'))).toMatchObject([
      { text: 'garden shed', volume: 5000 },
      { text: 'bike shed', volume: 400 },
    ]);
  });

  it.skipIf(!hasRealExports)('takes the suggestions of AnswerThePublic, not their seed', async () => {
    expect(await readKeywordFile(realExport('keywords/answerthepublic')[0])).toHaveLength(2779);
  });
});
