import { daysOf } from '@/lib/analysis/periods';
import { sentimentOf, startEngines } from '../standins/engines';
import { startServer } from '../support/cli';
import { csv, file, upload } from '../support/export-files';
import { now } from '../support/two-periods';
import { expect, signIn, test } from './support/fixtures';
import { openView } from './support/navigation';

const [US, RIVAL, UNTRACKED] = ['Quillon', 'Brevata', 'Tasklane'];
const [OUR_PAGE, THEIR_PAGE] = ['https://quillon.example/blog/invoice-apps', 'https://reviews.example/best'];
const prompts = ['What are the best invoice apps?', 'How do I charge late fees?', 'What is a credit note?'];
const lineUps = [[US, RIVAL], [RIVAL], [UNTRACKED, RIVAL, US], [], [RIVAL, UNTRACKED]];

/** Every answer that the stand-ins gave, as it was meant. The expected figures come from here alone. */
const served = [];

function answer(engine, prompt, nth) {
  if (engine === 'openai' && prompt === prompts[1]) return { status: 429 };
  if (engine === 'gemini' && prompt === prompts[0] && nth === 0) return { status: 429 };
  if (engine === 'claude' && prompt === prompts[2] && nth === 0)
    return { text: `From memory: ${US}.`, searchFails: true };
  const lineUp = prompts.includes(prompt) ? lineUps[(engine.length + prompt.length + nth) % lineUps.length] : [US];
  const names = prompt === prompts[1] ? lineUp.filter((name) => name !== US) : lineUp;
  const cited = engine === 'gemini' ? [] : [THEIR_PAGE, ...(prompt === prompts[0] && nth === 0 ? [OUR_PAGE] : [])];
  served.push({ engine, prompt, names, cited });
  const list = names.map((name, index) => `${index + 1}. **${name}** – worth a look`).join('\n');
  const text = names.includes(US) ? list : `${list}\n\nI found nothing about ${US}. <img src=x onerror=alert(1)>`;
  return { text, cited, retrieved: ['https://never-cited.example/'], pauses: prompt === prompts[0] };
}

function expectedFigures() {
  const scored = served.filter(({ prompt }) => prompts.includes(prompt));
  const naming = (name) => scored.filter(({ names }) => names.includes(name));
  const ours = naming(US);
  return {
    answers: scored.length,
    mentions: ours.length,
    visibilityScore: (100 * ours.length) / scored.length,
    coverage: new Set(ours.map(({ prompt }) => prompt)).size / prompts.length,
    averagePosition: ours.reduce((sum, { names }) => sum + names.indexOf(US) + 1, 0) / ours.length,
    shareOfVoice: ours.length / (ours.length + naming(RIVAL).length),
    citationRate:
      scored.filter(({ cited }) => cited.includes(OUR_PAGE)).length /
      scored.filter(({ engine }) => engine !== 'gemini').length,
    rivalMentions: naming(RIVAL).length,
  };
}

let server, engines;
test.beforeAll(async () => {
  const action = {
    kind: 'improve',
    title: 'Answer the late-fee question first',
    detail: 'No answer names you.',
    guide: '1. Add a **fee table**',
    priority: 'high',
    effort: 'low',
    impact: 0.6,
    page: '/blog/late-fees',
  };
  engines = await startEngines({
    answer,
    structured: (data) => (data.excerpts ? { actions: [action] } : sentimentOf(data)),
  });
  // Credits count only where Stripe is set up. Nothing here calls it.
  const stripe = {
    STRIPE_SECRET_KEY: 'sk_test',
    STRIPE_WEBHOOK_SECRET: 'whsec',
    STRIPE_PRICE_PRO: 'pro',
    STRIPE_PRICE_AGENCY: 'agency',
  };
  server = await startServer({
    env: { ...engines.env, ...stripe, STRIPE_BASE_URL: engines.env.ANTHROPIC_BASE_URL, PAGETIDE_DEFAULT_PLAN: 'pro' },
  });
});
test.afterAll(async () => {
  await server.stop();
  engines.stop();
});

test('from suggested prompts through a scan of four engines to ranking, citations and an action', async ({ page }) => {
  const api = await server.apiFor(await signIn(page, server));
  const path = `/sites/${(await api.post('/sites', { name: US, url: 'https://quillon.example' })).id}`;
  const searches = {
    'best invoice apps': 'invoice-apps',
    'how to charge late fees': 'late-fees',
    'what is a credit note': 'credit-note',
  };
  const rows = daysOf(now).flatMap((day) =>
    Object.entries(searches).map(([query, slug], index) => [
      day,
      query,
      `/blog/${slug}`,
      5,
      300 - index,
      2 + 2 * index,
    ]),
  );
  await upload({ api, path }, [
    file('dump.csv', csv([['date', 'query', 'page', 'clicks', 'impressions', 'position'], ...rows])),
  ]);
  await api.post(`${path}/clusters`, { name: 'Blog', patterns: ['/blog/*'] });
  const click = (name) => page.getByRole('button', { name }).click();
  const open = (name) => openView(page, name, 'AI visibility');
  const cells = (table, name) =>
    page.getByRole('table', { name: table, exact: true }).getByRole('row', { name }).getByRole('cell');

  await page.goto(`${server.url}${path}/visibility`);
  await page.getByRole('link', { name: 'Choose prompts' }).click();
  await click('Suggest prompts');
  await expect(page.getByText('Blog · from the search “best invoice apps”, 8,400 impressions')).toBeVisible();
  await page.getByLabel('Track “What are the pros and cons').uncheck();
  await click('Track 4 prompts');
  await expect(page.getByText('48 credits of the 1,000 left')).toBeVisible();
  await open('Competitors');
  await click('Add competitor');
  await page.getByLabel('Website').fill('www.brevata.example');
  await click('Save competitor');
  await expect(page.getByRole('button', { name: `Edit ${RIVAL}` })).toBeVisible();

  await open('Score');
  await expect(page.getByRole('heading', { name: 'No answers yet' })).toBeVisible();
  await click('Scan now');
  const scan = page.getByRole('region', { name: 'Scan' });
  await expect(scan).toContainText('OpenAI missed 3 of 12 calls', { timeout: 60_000 });
  await expect(scan).toContainText('Claude missed 1 of 12 calls in the last scan: Claude’s web search failed');
  await expect(scan).toContainText('of the 956 left');

  const { rivalMentions, ...expected } = expectedFigures();
  expect(expected.answers).toBe(32);
  const metrics = await api.get(`${path}/visibility/metrics`);
  expect(metrics.totals).toMatchObject({ ...expected, failed: 4, sentiment: { positive: expected.mentions } });
  expect(metrics.branded).toMatchObject({ answers: 12, mentions: 12 });
  const figures = page.getByRole('region', { name: 'Visibility figures' });
  await expect(figures).toContainText(`Visibility score ${Math.round(expected.visibilityScore * 10) / 10}`);
  await expect(figures).toContainText(`Share of voice ${(100 * expected.shareOfVoice).toFixed(1)}%`);
  await expect(cells('Competitor ranking', `1 ${RIVAL}`).nth(1)).toHaveText(`${rivalMentions} of 32`);
  await expect(cells('Competitor ranking', `2 ${US}`).nth(1)).toHaveText(`${expected.mentions} of 32`);
  await expect(cells('From search to assistants', /^Blog/)).toHaveText(['25,116', '420', '–', '3', '–']);

  await open('Citations');
  const theirs = (engine) =>
    String(served.filter((one) => one.cited.length > 0 && (!engine || one.engine === engine)).length);
  await expect(cells('Cited domains', 'reviews.example')).toHaveText(
    ['', 'claude', 'openai', 'perplexity'].map(theirs),
  );
  await expect(cells('Cited pages', /invoice-apps in Blog/)).toHaveText(['3', '1', '1', '1']);
  await expect(page.getByText('never-cited')).toHaveCount(0);

  await open('Prompts');
  await page.getByRole('link', { name: prompts[1] }).click();
  await page.locator('summary', { hasText: 'Perplexity' }).filter({ hasText: 'Not named' }).first().click();
  await expect(page.locator('details[open]')).toContainText('I found nothing about Quillon. <img');
  await expect(page.getByText('It takes 5 credits')).toBeVisible();
  await click('Generate actions');
  const action = page.getByRole('article', { name: 'Answer the late-fee question first' });
  await action.getByText('How to do it').click({ timeout: 30_000 });
  await expect(action.getByRole('listitem')).toHaveText('Add a fee table');
  await page.getByRole('link', { name: 'the action board' }).click();
  await page.getByRole('region', { name: 'Any time' }).getByLabel('Status').selectOption('Completed');
  await expect(action).toContainText('being measured');

  await page.goto(`${server.url}${path}/visibility/answers?add=1`);
  await page.getByLabel('Prompt', { exact: true }).fill(prompts[2]);
  await page.getByLabel('Assistant').fill('ChatGPT');
  await page.getByLabel('Answer', { exact: true }).fill(`Try ${RIVAL} or ${US}: ${OUR_PAGE}`);
  await click('Save answer');
  await expect(page.getByText('It names Quillon in position 2, and it cites your site')).toBeVisible();
  await page.getByLabel('File').setInputFiles({
    name: 'a.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('prompt,engine,text\nAny?,Copilot,No.'),
  });
  await click('Upload answers');
  await expect(page.getByText('Added 1 answer.')).toBeVisible();
  const rereading = page.waitForResponse('**/answers/reread');
  await click('Read answers again');
  await api.finished(await (await rereading).json());
  await expect(page.getByRole('button', { name: 'Read answers again' })).toBeVisible();

  await api.finished(await api.post(`${path}/analyses`));
  await page.goto(server.url + path);
  await expect(cells('Clusters', /^Blog/).last()).toHaveText('4');
  await page.goto(`${server.url}${path}/briefing`);
  await expect(page.getByText('/blog/late-fees ranks in the top 5 but is never cited')).toBeVisible();

  const bare = `/sites/${(await api.post('/sites', { name: RIVAL, url: 'https://brevata.example' })).id}/visibility`;
  await api.post(`${bare}/answers`, { prompt: 'Any?', engine: 'Copilot', text: 'No.' });
  await page.goto(server.url + bare);
  await expect(page.getByRole('region', { name: 'From search to assistants' })).toContainText('needs Search Console');
});
