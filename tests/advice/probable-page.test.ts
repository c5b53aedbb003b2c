import { expect, it } from 'vitest';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { analyze, before, daily, now } from '../support/two-periods';

withDatabase({ worker: true });

it('names the probable page of a query that fell, where the data links none', async () => {
  const owner = await newSite();
  const steady = { page: '/camp-stoves', term: 'camp stoves', clicks: 20, impressions: 200, position: 3 };
  const tents = { page: '/winter-tents', term: 'winter tents', impressions: 600 };
  const rows = [
    ...daily(before, [steady, { ...tents, clicks: 100, position: 2 }]),
    ...daily(now, [steady, { ...tents, clicks: 10, position: 9 }]),
  ];
  await owner.write(
    'searchQueries',
    rows.map(({ page, ...row }) => row),
  );
  await owner.write(
    'searchPages',
    rows.map(({ term, ...row }) => row),
  );
  await analyze(owner);
  const { markdown } = await owner.api.get(`${owner.path}/briefings/latest`);
  expect(markdown).toMatch(/Search for “winter tents”.* The page is probably \[?\/winter-tents/);
});
