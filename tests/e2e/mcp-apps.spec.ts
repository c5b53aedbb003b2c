import { formatCount, formatSigned } from '@/lib/analysis/format';
import { daysOf } from '@/lib/analysis/periods';
import { connectTo } from '../mcp/support/client';
import { file, upload } from '../support/export-files';
import { before, now } from '../support/two-periods';
import { appHost } from './support/app-host';
import { expect, test } from './support/fixtures';

const MARKUP = '<img src=x onerror=alert(1)> "Tents"';

/** Two periods, in the second of which the tents page slips from second place to eighth. */
function dailyFiles() {
  const days = daysOf({ start: before.start, end: now.end }).map((day, index) => {
    const tents = day < now.start ? [200, 1000, 2] : [60 + index, 1000, 8];
    const pages = { '/tents/dome': tents, '/blog/a': [40, 1000, 5], '/help/b': [9, 1000, 5], '/': [20, 1000, 5] };
    return { day, pages: Object.entries(pages), clicks: tents[0] + 69 };
  });
  const pageRows = days.flatMap(({ day, pages }) =>
    pages.map(([page, figures]) => [day, `https://example.com${page}`, ...figures]),
  );
  const csv = (name, head, rows) => file(name, [head, ...rows].join('\n'));
  return [
    csv(
      'days.csv',
      'Date,Clicks,Impressions,Position',
      days.map(({ day, clicks }) => [day, clicks, 4000, 5]),
    ),
    csv('pages.csv', 'Date,Page,Clicks,Impressions,Position', pageRows),
  ];
}

test('both views draw the server’s answers in a sandboxed frame, and send follow-ups', async ({ page, server }) => {
  const api = await server.apiFor('views@example.com');
  const { id: site_id } = await api.post('/sites', { name: 'Shop', url: 'https://example.com' });
  await upload({ api, path: `/sites/${site_id}` }, dailyFiles());
  const patterns = { [MARKUP]: '/tents/*', Blog: '/blog/*', Help: '/help/*' };
  const clusters = Object.entries(patterns).map(([name, pattern]) => ({ name, patterns: [pattern] }));
  await api.post(`/sites/${site_id}/clusters/bulk`, { clusters });
  const report = await api.get(`/sites/${site_id}/report`);
  const { view, open, answer, tell, lastPrompt } = await appHost(page, await connectTo(`${server.url}/mcp`, api.key));
  const button = (name) => view.getByRole('button', { name, exact: true });
  const column = (index) => view.locator(`tbody td:nth-of-type(${index}) > div`);

  await test.step('the cluster table loads, pages, sorts, filters and opens a cluster', async () => {
    expect((await open('get_cluster_performance')).mimeType).toBe('text/html;profile=mcp-app');
    await expect(view.getByRole('status')).toHaveText('Loading the clusters…');
    await answer('get_cluster_performance', { site_id, limit: 2 });
    await expect(column(1)).toHaveCount(3);
    await button('Show more').click();
    const clicks = [...report.clusters, report.unclustered].flatMap((row) => row.clicks ?? []).sort((a, b) => b - a);
    await expect(column(1)).toHaveText(clicks.map(formatCount));
    await expect(view.locator('tfoot')).toContainText(formatCount(report.totals.clicks));
    await expect(view.locator('tfoot svg')).toHaveCSS('width', '16px');
    await button('Clicks').click();
    await expect(column(1)).toHaveText(clicks.toReversed().map(formatCount));
    await button('Clicks').click();
    await button('By change').click();
    await expect(view.locator('tbody th').last()).toHaveText(MARKUP);

    await view.getByLabel('Filter clusters').fill('nothing like this');
    await expect(view.getByText('No clusters match')).toBeVisible();
    await view.getByLabel('Filter clusters').fill('ONERROR');
    await expect(view.locator('tbody th')).toHaveText([MARKUP]);
    await button(`Ask about ${MARKUP}`).click();
    await expect.poll(lastPrompt).toContain(`the cluster ${JSON.stringify(MARKUP)}`);
    await button(MARKUP).click();
    await expect(view.getByLabel('Filter pages')).toBeVisible();
    await expect(view.locator('tbody th').first()).toHaveText('/tents/dome');
    await button('All clusters').click();
    await expect(column(1)).toHaveCount(clicks.length);
  });

  await test.step('the trend and waterfall show the diagnosis of REST', async () => {
    const { causes, start, end } = await api.get(`/sites/${site_id}/diagnosis`);
    await open('get_diagnosis');
    const { trend, drivers } = await answer('get_diagnosis', { site_id });
    const bars = view.getByRole('list', { name: 'Causes' }).getByRole('button');
    await expect(bars).toHaveCount(causes.length);
    const amounts = await bars.locator('> span:last-child').allTextContents();
    expect(amounts.sort()).toEqual(causes.map(({ clicks }) => formatSigned(clicks)).sort());

    await view.getByRole('slider').press('ArrowLeft');
    await expect(view.getByRole('region', { name: 'Trend' })).toContainText(
      `${formatCount(trend.at(-2).clicks)} clicks`,
    );
    await view.getByRole('region', { name: 'Trend' }).getByRole('button', { name: /^Ask/ }).click();
    await expect.poll(lastPrompt).toContain(`on ${trend.at(-2).start}`);
    await bars.filter({ hasText: 'Ranking' }).click();
    const { parts } = drivers.clusters.find(({ name }) => name === MARKUP);
    await expect(view.getByRole('listitem').filter({ hasText: MARKUP })).toHaveText(
      MARKUP + formatSigned(parts.ranking),
    );
    await button('Ask what to do').click();
    await expect.poll(lastPrompt).toMatch(new RegExp(`"Ranking".* from ${start} to ${end}`));
  });

  await test.step('a view follows the host’s theme', async () => {
    await expect(view.locator('body')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
    await tell('setHostContext', { theme: 'dark' });
    await expect(view.locator('body')).toHaveCSS('background-color', 'rgb(21, 25, 29)');
    await tell('setHostContext', { theme: 'dark', styles: { variables: { '--color-background-primary': '#010203' } } });
    await expect(view.locator('body')).toHaveCSS('background-color', 'rgb(1, 2, 3)');
  });

  await test.step('a view says when there is nothing to show, and offers only what the host can do', async () => {
    const longAgo = { site_id, start: '2001-01-01', end: '2001-01-28' };
    await answer('get_diagnosis', longAgo);
    await expect(view.getByText('Nothing to compare')).toBeVisible();
    await open('get_cluster_performance', {});
    await answer('get_cluster_performance', longAgo);
    await expect(view.getByText('No figures for this period')).toBeVisible();
    await answer('get_cluster_performance', { site_id, cluster: 'absent' });
    await expect(view.getByRole('alert')).toHaveText('Cluster not found.');
    await answer('get_cluster_performance', { site_id });
    await expect(view.locator('tbody th').first()).toHaveText(MARKUP);
    await expect(view.locator('tbody button')).toHaveCount(0);
    await tell('sendToolResult', { content: [], structuredContent: { unexpected: true } });
    await expect(view.getByRole('alert')).toContainText('could not be drawn');
  });
});
