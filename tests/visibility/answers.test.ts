import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { withDatabase } from '../support/database';
import { daysAgo, newProject } from './support';

withDatabase({ worker: true });

describe('a pasted answer', () => {
  it('is read at once, and being cited is apart from being named', async () => {
    const { api, at, paste } = await newProject();
    expect(await paste('1. Brevata\n2. **Quillon**')).toMatchObject({
      brandPresent: true,
      position: 2,
      sentiment: 'unknown',
      siteCited: null,
    });
    expect(
      await paste('See https://www.quillon.example/guide?utm_source=x.', { prompt: ' best  INVOICING tool? ' }),
    ).toMatchObject({
      brandPresent: false,
      position: null,
      siteCited: true,
      citations: [{ url: 'https://www.quillon.example/guide' }],
    });
    expect(await paste('Quillon.', { citations: [{ url: 'notquillon.example/a' }] })).toMatchObject({
      brandPresent: true,
      siteCited: false,
    });
    expect((await api.get(`${at}/prompts`)).data).toMatchObject([
      { topic: 'Pasted answers', answers: 3, mentions: 2, citationRate: 0.5 },
    ]);
  });

  it.each([
    [{ text: ' ' }, 'text: must not be empty'],
    [{ engine: undefined }, 'engine: is required'],
    [{ citations: ['javascript:alert(1)'] }, 'must be a web address'],
    [{ date: '2099-01-01' }, 'must not lie in the future'],
  ])('is refused with %j', async (fields, cause) => {
    const { api, at } = await newProject();
    const { status, body } = await api.request('POST', `${at}/answers`, {
      prompt: 'Any?',
      engine: 'claude',
      text: 'Yes.',
      ...fields,
    });
    expect([status, body.error.message]).toEqual([400, expect.stringContaining(cause)]);
    expect((await api.get(`${at}/prompts`)).data).toEqual([]);
  });
});

describe('an upload', () => {
  it('takes a spreadsheet’s CSV, keeps its repeats, and never doubles', async () => {
    const { api, at, upload } = await newProject();
    const row = `Größtes Tool?;ChatGPT;"Für mich:\r\nQuillon; klar";https://a.example/x https://b.example/y;${daysAgo(1)}\r\n`;
    const file = iconv.encode(`Question;Engine;Answer;Sources;Date\r\n${row}${row};;;;\r\n`, 'utf-16le', {
      addBOM: true,
    });
    expect((await upload(file)).body).toEqual({ added: 2, duplicates: 0 });
    expect((await upload(file)).body).toEqual({ added: 0, duplicates: 2 });
    const { data } = await api.get(`${at}/answers`);
    expect(data).toMatchObject(
      Array(2).fill({
        prompt: 'Größtes Tool?',
        engine: 'chatgpt',
        brandPresent: true,
        date: daysAgo(1),
        citations: [{}, {}],
      }),
    );
    await api.delete(`${at}/answers/${data[0].id}`);
    expect((await api.get(`${at}/answers`)).data).toHaveLength(1);
  });

  it.each([
    ['prompt,text\na,b', 'Missing: engine'],
    ['prompt,engine,text\na,claude,fine\nb,claude,', 'Answer 2, text: is required'],
    ['prompt,engine,text\na,claude,"open', 'broken near line'],
    ['[{"prompt": 1', 'neither a JSON list'],
    ['', 'holds no answers'],
    ['%PDF-1.7', 'not a CSV or JSON file'],
  ])('stores nothing of %j', async (content, cause) => {
    const { api, at, upload } = await newProject();
    expect((await upload(content)).body.error.message).toContain(cause);
    expect((await api.get(`${at}/answers`)).data).toEqual([]);
  });
});

it('counts a mention whose position is not known, and leaves it out of the average', async () => {
  const { api, at, paste } = await newProject();
  await api.post(`${at}/competitors`, { website: 'brevata.example' });
  expect(await paste('1. Tasklane\n2. Zorvex\n\nBoth import from Quillon and Brevata.')).toMatchObject({
    brandPresent: true,
    position: null,
    sentiment: 'unknown',
    competitors: [],
    unrankedCompetitors: [{ name: 'Brevata', position: null }],
  });
  expect((await api.get(`${at}/metrics`)).totals).toMatchObject({ mentions: 1, averagePosition: null });
  await paste('1. Tasklane\n2. Zorvex\n3. Quillon');
  await api.put(at, { aliases: ['QLN'] });
  expect((await api.get(`${at}/metrics`)).totals).toMatchObject({
    mentions: 2,
    averagePosition: 3,
    shareOfVoice: 2 / 3,
  });
  expect((await api.get(`${at}/rankings`)).data).toMatchObject([
    { name: 'Quillon', mentions: 2 },
    { name: 'Brevata', mentions: 1, averagePosition: null },
  ]);
  expect((await api.get(`${at}/answers?outcome=named`)).data).toHaveLength(2);
  expect((await api.get(`${at}/answers?outcome=absent`)).data).toEqual([]);
});

describe('stored answers', () => {
  it('are all read again when an alias, a competitor or the site’s name changes', async () => {
    const { api, at, path, upload, paste } = await newProject();
    await upload(
      Array.from({ length: 230 }, (_, index) => ({
        prompt: `Question ${index % 5}?`,
        engine: 'claude',
        text: 'Trail Forge is first. Then comes QLN.',
      })),
    );
    await paste('Yes.', { prompt: 'Is QLN any good?' });
    const totals = async () => (await api.get(`${at}/metrics`)).totals;
    expect(await totals()).toMatchObject({ answers: 231, mentions: 0 });

    await api.put(at, { aliases: ['QLN'] });
    await expect.poll(totals, { timeout: 20_000 }).toMatchObject({ answers: 230, mentions: 230, averagePosition: 1 });
    expect(await api.post(`${at}/competitors`, { website: 'https://shop.trail-forge.co.uk/' })).toMatchObject({
      name: 'Trail Forge',
    });
    await expect.poll(totals, { timeout: 20_000 }).toMatchObject({ averagePosition: 2, shareOfVoice: 0.5 });
    await api.put(path, { name: 'Question' });
    expect(await totals()).toMatchObject({ answers: 0 });
  });

  it('keep their history when a prompt is archived or a competitor removed', async () => {
    const { api, at, paste } = await newProject();
    const rival = await api.post(`${at}/competitors`, { website: 'brevata.example' });
    const { promptId } = await paste('Brevata is cheap.');
    await api.delete(`${at}/competitors/${rival.id}`);
    await api.put(`${at}/prompts/${promptId}`, { archived: true });
    await paste('Brevata is still cheap.');
    await api.put(at, { aliases: ['QLN'] });
    const brevata = async () => (await api.get(`${at}/rankings`)).data.find(({ name }) => name === 'Brevata');

    expect(await brevata()).toMatchObject({ isRemoved: true, answers: 1, mentions: 1 });
    expect((await api.get(`${at}/competitors`)).data).toEqual([]);
    expect((await api.get(`${at}/prompts`)).data).toEqual([]);
    expect(await api.post(`${at}/competitors`, { website: 'www.brevata.example' })).toMatchObject({ id: rival.id });
    expect(await brevata()).toMatchObject({ isRemoved: false, answers: 2, mentions: 2 });
    expect(await api.post(`${at}/prompts`, { content: 'Best invoicing tool?', topic: 'Tools' })).toMatchObject({
      id: promptId,
      archivedAt: null,
    });
  });
});

it('refuses what would be ambiguous, and says why', async () => {
  const { api, at, track } = await newProject();
  const [promptId] = await track('Best tool?');
  const [topic] = (await api.get(`${at}/topics`)).data;
  const refusal = async (...request) => (await api.request(...request)).body.error.message;
  expect(await refusal('POST', `${at}/topics`, { name: ' tools ' })).toContain('already exists');
  expect(await refusal('DELETE', `${at}/topics/${topic.id}`)).toContain('holds prompts');
  expect(await refusal('POST', `${at}/prompts`, { content: 'best tool?', topicId: topic.id })).toContain(
    'already tracked',
  );
  expect(await refusal('PUT', `${at}/prompts/${promptId}`, { content: 'Other?' })).toContain('cannot be changed');
  expect(await refusal('POST', `${at}/competitors`, { website: 'blog.quillon.example' })).toContain('your own site');
  expect(await refusal('POST', `${at}/competitors`, { website: 'quillon.org' })).toContain('Give another name');
  expect(await refusal('PUT', at, { country: 'UK' })).toContain('country code');
  expect(await refusal('POST', `${at}/scans`)).toContain('No engine is set up');
  const made = await Promise.all([1, 2, 3].map(() => api.request('POST', `${at}/topics`, { name: 'Racing' })));
  expect(made.map(({ status }) => status).sort()).toEqual([201, 400, 400]);
});
