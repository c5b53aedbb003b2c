import { describe, expect, it } from 'vitest';
import { database } from '@/db/connection';
import { handleApiRequest } from '@/lib/api/handle-request';
import { createApiKey } from '@/lib/accounts/workspaces/api-keys';
import { newAccount, newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import {
  exportPeriod,
  file,
  ga4Files,
  searchConsoleFiles,
  searchConsoleZip,
  upload,
  uploadForm,
} from '../../support/export-files';
import { footprint, nothing, stored } from './stored';

withDatabase({ worker: true });

const pagesAlone = () => [searchConsoleFiles()[2]];

/** Posts a body of `megabytes` that is made only as it is read. */
async function postStream(key, path, megabytes, { isComplete = true, headers = {} } = {}) {
  let pulled = 0;
  async function* body() {
    yield Buffer.from('--edge\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n');
    for (; pulled < megabytes; pulled++) yield Buffer.alloc(2 ** 20, 'tent\n');
    if (isComplete) yield Buffer.from('\r\n--edge--\r\n');
  }
  const request = new Request(`http://pagetide.test/api/v1${path}/imports`, {
    method: 'POST',
    headers: { authorization: `Bearer ${key}`, 'content-type': 'multipart/form-data; boundary=edge', ...headers },
    body: ReadableStream.from(body()),
    duplex: 'half',
  });
  const { status } = await handleApiRequest(request, async () => null);
  return { status, pulled };
}

describe.concurrent('an upload', () => {
  it('says what was read and skipped, and keeps none of the bytes', async () => {
    const owner = await newSite();
    const { result } = await upload(owner, [searchConsoleZip(), ...ga4Files(), file('logo.pdf', '%PDF')]);
    expect(result).toMatchObject({ unchanged: false, message: 'Imported 67 rows from 8 tables.' });
    expect(result.tables[2]).toMatchObject({ kind: 'searchPages', rows: 8, ...exportPeriod, totals: { clicks: 1400 } });
    expect(result.skipped.map(({ file: name }) => name.split('/').at(-1))).toEqual([
      'logo.pdf',
      'Search appearance.csv',
      'Filters.csv',
    ]);
    expect((await owner.api.get(`${owner.path}/imports`)).data).toMatchObject([
      { id: result.id, tables: result.tables },
    ]);
    expect(await footprint(owner)).toMatchObject({ imports: 1, chunks: 0 });
  });

  it('changes nothing when repeated, even at once, renamed or with needless dates', async () => {
    const owner = await newSite();
    const jobs = await Promise.all([1, 2].map(() => upload(owner, searchConsoleFiles())));
    expect(jobs.map(({ result }) => result.unchanged).sort()).toEqual([false, true]);
    const before = await footprint(owner);
    const renamed = searchConsoleFiles()
      .reverse()
      .map(({ buffer }, index) => file(`${index}.csv`, buffer));
    const again = await upload(owner, renamed, { start: '2025-01-01', end: '2025-01-31' });
    expect(again.result.message).toBe('These files were already imported, so nothing changed.');
    expect(await footprint(owner)).toEqual(before);
  });

  it('replaces overlapping days, and undoing it brings them back', async () => {
    const owner = await newSite();
    const clicks = async () => (await stored(owner, 'searchSite')).sum('clicks');
    await upload(owner, searchConsoleFiles());
    const later = searchConsoleFiles({ period: { start: '2026-03-22', end: '2026-03-31' }, dailyClicks: 100 });
    const { result } = await upload(owner, later);
    expect(await clicks()).toBe(21 * 50 + 10 * 100);

    const stranger = await newSite();
    expect((await stranger.api.request('DELETE', `${stranger.path}/imports/${result.id}`)).status).toBe(404);
    await owner.api.delete(`${owner.path}/imports/${result.id}`);
    expect(await clicks()).toBe(1400);
    expect((await upload(owner, later)).result.unchanged).toBe(false);
  });

  it('stores nothing when one row of one file is bad, however far down', async () => {
    const owner = await newSite();
    const dump = file(
      'dump.csv',
      `Date,Query,Clicks\n${'2026-03-01,a fairly long query about tents,1\n'.repeat(60_000)}2026-03-02,tent,x`,
    );
    const { error } = await upload(owner, [searchConsoleZip(), dump]);
    expect(error.message).toBe('dump.csv, row 60002, column "Clicks": "x" is not a number.');
    expect(await footprint(owner)).toEqual(nothing);
  });

  it('is refused unread for a stranger, a read-only key, the sample site or a stated size over 200 MB', async () => {
    const [owner, stranger, sample] = await Promise.all([newSite(), newAccount(), newSite()]);
    const reader = await createApiKey(owner.actor, { name: 'Reader', scope: 'read' });
    await database().$client.query('update sites set is_sample = true where id = $1', [sample.site.id]);
    const headers = { 'content-length': String(202 * 2 ** 20) };
    expect(await postStream(stranger.api.key, owner.path, 5, { headers })).toEqual({ status: 404, pulled: 0 });
    expect(await postStream(reader.key, owner.path, 5, { headers })).toEqual({ status: 403, pulled: 0 });
    expect(await postStream(sample.api.key, sample.path, 5)).toEqual({ status: 400, pulled: 0 });
    expect(await postStream(owner.api.key, owner.path, 5, { headers })).toEqual({ status: 413, pulled: 0 });
  });

  it('is stopped at 200 MB when it states no size, and leaves nothing when cut off', async () => {
    const owner = await newSite();
    const { status, pulled } = await postStream(owner.api.key, owner.path, 300);
    expect([status, pulled < 205]).toEqual([413, true]);
    expect((await postStream(owner.api.key, owner.path, 2, { isComplete: false })).status).toBe(400);
    expect(await footprint(owner)).toEqual(nothing);
  });

  it.each([
    [{ files: [] }, 'multipart/form-data'],
    [uploadForm([], exportPeriod), 'fields named "file"'],
    [uploadForm(pagesAlone(), { start: '2026-03-01' }), 'both start and end'],
    [uploadForm(pagesAlone(), { start: '2026-03-09', end: '2026-03-01' }), 'start date is after'],
    [uploadForm(pagesAlone(), { columns: '{' }), 'columns: must be JSON'],
    [uploadForm(pagesAlone(), { encoding: 'klingon' }), 'must name a code page'],
  ])('with a bad body is a 400 that names the cause (%#)', async (body, cause) => {
    const owner = await newSite();
    const answer = await owner.api.request('POST', `${owner.path}/imports`, body);
    expect([answer.status, answer.body.error.message]).toEqual([400, expect.stringContaining(cause)]);
    expect(await footprint(owner)).toEqual(nothing);
  });
});

describe.concurrent('a question', () => {
  const unknown = file('report.csv', 'Seitenadresse;Notiz;Besuche\n/a;x;7');
  const lastYear = file('a.csv', 'Top pages,Last 28 days Clicks,Same period last year Clicks\n/a,3,4');
  const earlier = { compareStart: '2025-03-01', compareEnd: '2025-03-28' };

  it.each([
    ['dates', pagesAlone(), exportPeriod, 'searchPages', 'clicks', 1400],
    ['dates', [...pagesAlone(), ...ga4Files()], exportPeriod, 'searchPages', 'clicks', 1400],
    ['dateOrder', [file('a.csv', 'Date,Clicks\n03/04/2026,7')], { dateOrder: 'dmy' }, 'searchSite', 'clicks', 7],
    [
      'domain',
      searchConsoleFiles({ origin: 'https://notexample.com' }),
      { allowOtherDomain: true },
      'searchSite',
      'clicks',
      1400,
    ],
    [
      'columns',
      [unknown],
      { columns: { 'report.csv': ['landingPage', null, 'sessions'] }, ...exportPeriod },
      'analyticsLandings',
      'sessions',
      7,
    ],
  ])(
    'about %s stores nothing until it is answered, afterwards or with the upload',
    async (type, files, answers, dataset, figure, total) => {
      const [owner, script] = await Promise.all([newSite(), newSite()]);
      const { status, error } = await upload(owner, files);
      expect([status, error.details.question.type]).toEqual(['failed', type]);
      expect(await footprint(owner)).toMatchObject({ slices: 0, dataVersion: 0 });
      expect((await owner.api.get(`${owner.path}/imports`)).data).toEqual([]);

      const answersPath = `${owner.path}/imports/${error.details.importId}/answers`;
      await owner.api.finished(await owner.api.post(answersPath, answers));
      expect((await owner.api.request('POST', answersPath, answers)).status).toBe(400);
      await upload(script, files, { ...answers, ...(answers.columns && { columns: JSON.stringify(answers.columns) }) });
      for (const each of [owner, script]) expect((await stored(each, dataset)).sum(figure)).toBe(total);
    },
  );

  it('may follow another, and earlier answers are kept', async () => {
    const owner = await newSite();
    const { importId } = (await upload(owner, [lastYear])).error.details;
    const answer = async (answers) =>
      owner.api.settled(await owner.api.post(`${owner.path}/imports/${importId}/answers`, answers));
    expect((await answer(exportPeriod)).error.details.question.type).toBe('comparisonDates');
    expect((await answer(earlier)).result.tables.map(({ start }) => start)).toEqual(['2026-03-01', '2025-03-01']);
  });

  it('can be cancelled, which deletes the bytes', async () => {
    const owner = await newSite();
    const { importId } = (await upload(owner, pagesAlone())).error.details;
    await owner.api.delete(`${owner.path}/imports/${importId}`);
    expect(await footprint(owner)).toEqual(nothing);
  });

  it('is dropped once the same files arrive with the answer', async () => {
    const owner = await newSite();
    await upload(owner, pagesAlone());
    await upload(owner, pagesAlone(), exportPeriod);
    expect(await footprint(owner)).toMatchObject({ imports: 1, chunks: 0 });
  });

  it('is dropped with its bytes after a day', async () => {
    const [owner, other] = await Promise.all([newSite(), newSite()]);
    const { importId } = (await upload(owner, pagesAlone())).error.details;
    await database().$client.query(`update imports set created_at = now() - interval '25 hours' where id = $1`, [
      importId,
    ]);
    await upload(other, ga4Files());
    expect(await footprint(owner)).toEqual(nothing);
  });

  it.each([
    ['https://example.com', 'https://blog.example.com'],
    ['https://blog.example.com', 'https://www.example.com'],
  ])('is not asked when %s gets pages of %s', async (url, origin) => {
    expect((await upload(await newSite({ url }), searchConsoleFiles({ origin }))).status).toBe('done');
  });
});
