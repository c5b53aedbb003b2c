import { describe, expect, it } from 'vitest';
import { chooseSteps } from '@/lib/advice/pure/briefing/choose-steps';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { analyze, writeDailyClicks } from '../support/two-periods';

withDatabase({ worker: true });

describe('the things to do', () => {
  const finding = (id, fields) => ({ id, kind: 'low_ctr', title: [id], action: ['Act.'], evidence: {}, ...fields });
  const findings = [
    finding('site', { priority: 'P1', page: '/a' }),
    finding('cluster', { priority: 'P1', page: '/a' }),
    finding('small', { worth: 10, page: '/b' }),
    finding('large', { worth: 900, page: '/c' }),
    finding('middling', { worth: 50, page: '/d' }),
    finding('unpriced', {}),
  ];

  it('are the urgent, then the most worthwhile, one to a page', () =>
    expect(chooseSteps(findings)).toEqual(['site', 'large', 'middling']));

  it('follow Claude’s order after the urgent', () =>
    expect(chooseSteps(findings, ['unpriced', 'small', 'middling', 'large'])).toEqual(['site', 'small', 'middling']));
});

it('says what is new since the last briefing, and what became of its advice', async () => {
  const owner = await newSite();
  const opening = async (clicks) => {
    await writeDailyClicks(owner.write, { '/': [2000, 2000], ...clicks });
    return (await analyze(owner)).briefing;
  };
  const calm = await opening({ '/a': [100, 100], '/b': [100, 100] });
  expect(calm.opening).toMatchObject({ steps: [], since: null });
  expect(calm.markdown).toContain('Nothing is urgent.');

  expect((await opening({ '/a': [100, 20], '/b': [100, 100] })).opening.since.lines).toEqual([
    'New: “/a is losing clicks”.',
  ]);
  expect((await opening({ '/a': [100, 20], '/b': [100, 100] })).opening.since.lines).toEqual([
    'Nothing is new.',
    'Still open: “/a is losing clicks”.',
  ]);
  expect((await opening({ '/a': [100, 100], '/b': [100, 20] })).opening.since.lines).toEqual([
    'New: “/b is losing clicks”.',
    'No longer raised: “/a is losing clicks”.',
  ]);
});
