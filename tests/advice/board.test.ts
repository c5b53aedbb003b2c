import { describe, expect, it } from 'vitest';
import { database } from '@/db/connection';
import { watchedPages } from '@/db/schema/watch';
import { recordEvents } from '@/lib/health/watch/record-events';
import { addDays } from '@/lib/analysis/periods';
import { today } from '@/lib/platform/clock';
import { newAccount, newMember, newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { analyze, writeDailyClicks } from '../support/two-periods';

withDatabase({ worker: true });

async function board(owner = undefined) {
  const own = owner ?? (await newSite());
  const at = `${own.path}/actions`;
  return {
    ...own,
    at,
    cards: async () => (await own.api.get(at)).data,
    add: (work) => own.api.post(at, work),
    change: ({ id }, fields) => own.api.put(`${at}/${id}`, fields),
  };
}

async function boardAfterFall() {
  const owner = await board();
  await writeDailyClicks(owner.write, { '/': [2000, 2000], '/a': [100, 20] });
  return { ...owner, ...(await analyze(owner)) };
}

describe('the board', () => {
  it('gets a briefing’s steps once, and loses them untouched when they no longer hold', async () => {
    const owner = await boardAfterFall();
    const cards = await owner.cards();
    expect(cards).toMatchObject([{ title: '/a is losing clicks', patterns: ['/a'], phase: 30 }]);
    await analyze(owner);
    expect(await owner.cards()).toEqual(cards);
    await writeDailyClicks(owner.write, { '/': [2000, 2000], '/a': [100, 100] });
    await analyze(owner);
    expect(await owner.cards()).toEqual([]);
  });

  it('gives a page one card, however its work arrives', async () => {
    const { add, cards, snapshot, briefing } = await boardAfterFall();
    const finding = { snapshotId: snapshot.id, findingId: briefing.opening.steps[0] };
    const own = { title: 'Add prices', patterns: ['https://www.example.com/a/'] };
    await Promise.all([add(finding), add(finding), add(own), add({ title: 'Elsewhere', patterns: ['/b'] })]);
    expect((await cards()).map(({ tasks }) => tasks.length)).toEqual([2, 1]);
  });

  it('keeps dismissed advice away, and says what became of it', async () => {
    const owner = await boardAfterFall();
    await owner.change((await owner.cards())[0], { status: 'dismissed' });
    const { opening, findings } = (await analyze(owner)).briefing;
    expect(opening).toMatchObject({
      steps: [],
      since: { lines: ['Nothing is new.', 'The step for “/a is losing clicks” was dismissed.'] },
    });
    expect(findings.find(({ priority }) => priority).action).toBeNull();
    expect(await owner.cards()).toMatchObject([{ status: 'dismissed' }]);
  });

  it('assigns to the team alone, and files a card by its date', async () => {
    const owner = await board();
    const [member, client, stranger] = [
      await newMember(owner, 'member'),
      await newMember(owner, 'client'),
      await newAccount(),
    ];
    const plan = { assigneeId: member.actor.userId, dueDate: addDays(today(), 45) };
    const card = await owner.add({ title: 'Write the guide', ...plan });
    expect(card).toMatchObject({ ...plan, phase: 60 });
    for (const { actor } of [client, stranger])
      await expect(owner.change(card, { assigneeId: actor.userId })).rejects.toThrow('not a member');
    expect(await owner.change(card, { assigneeId: null })).toMatchObject({ ...plan, assigneeId: null });
  });

  it.each([
    [{}, 400],
    [{ title: 'Both', findingId: 'f1' }, 400],
    [{ findingId: 'f1' }, 404],
    [{ problemId: 'none' }, 404],
  ])('refuses %j', async (work, status) => {
    const { api, at } = await board();
    expect((await api.request('POST', at, work)).status).toBe(status);
  });

  it('is ticked off by the watch, by an edit but not by a breakage', async () => {
    const { add, cards, site } = await board();
    await add({ title: 'Rewrite the title', patterns: ['/a'] });
    const url = 'https://example.com/a';
    const [{ id: watchedPageId }] = await database().insert(watchedPages).values({ siteId: site.id, url }).returning();
    const see = (field, before, after) => {
      const change = { watchedPageId, url, field, before, after, seenAt: new Date(Date.now() + 1000).toISOString() };
      return recordEvents(database(), site, [{ ...change, isUndoing: false }], [url, 'https://example.com/']);
    };
    await see('noindex', null, 'noindex');
    expect(await cards()).toMatchObject([{ status: 'todo' }]);
    await see('title', 'Old', 'New');
    expect(await cards()).toMatchObject([{ status: 'completed', annotationId: expect.any(String) }]);
  });
});
