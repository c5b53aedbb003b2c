import { expect, it } from 'vitest';
import { followEvents } from '@/lib/agency/delivery/alert-events';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { analyze, before, daily, now } from '../../support/two-periods';
import { campingSite } from './camping-site';

withDatabase({ worker: true });

const starFlags = ({ briefing }) => briefing.findings.filter(({ kind }) => kind === 'starred_query_fell');

it('a star follows its query, and a fall is a finding that alerts once', async () => {
  const { api, path, get } = await campingSite();
  const star = (query) => api.post(`${path}/starred-queries`, { query });
  const { id } = await star('Best  Tent');
  expect(await star('best tent')).toEqual({ id, query: 'best tent' });
  await star('cheap tent');
  await star('not yet seen');
  const { data } = await get('/starred-queries');
  expect(data).toMatchObject([
    { query: 'best tent', position: 8, previous: { position: 2 }, fall: { from: 2, to: 8 } },
    { query: 'cheap tent', fall: null },
    { queryId: null, impressions: 0, position: null, fall: null },
  ]);
  expect(data[0].positions.map(({ position }) => position)).toEqual([...Array(28).fill(2), ...Array(28).fill(8)]);

  const flags = starFlags(await analyze({ api, path }));
  expect(flags).toMatchObject([{ priority: 'P0', title: 'The site ranks lower for “best tent”', ...now }]);
  expect(flags[0].summary).toContain('slipped from 2.0 to 8.0');
  const { news, open } = followEvents(new Map(), flags, now.end);
  expect(news).toEqual(flags);
  const another = { ...flags[0], evidence: { ...flags[0].evidence, starId: 'other' } };
  expect(followEvents(open, [...flags, another], now.end).news).toEqual([another]);

  await api.request('DELETE', `${path}/starred-queries/${id}`);
  expect(starFlags(await analyze({ api, path }))).toEqual([]);
});

it('a fall in the last week is told before the period’s average shows it', async () => {
  const owner = await newSite();
  const week = { start: '2026-07-20', end: now.end };
  const days = daily({ start: before.start, end: now.end }, [{ term: 'tent', clicks: 3, impressions: 40 }]);
  await owner.write(
    'searchQueries',
    days.map((day) => ({ ...day, position: day.start < week.start ? 6 : 11 })),
  );
  await owner.api.post(`${owner.path}/starred-queries`, { query: 'tent' });
  expect(starFlags(await analyze(owner))).toMatchObject([{ priority: 'P0', ...week }]);
});
