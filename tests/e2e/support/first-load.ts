/** Opens an address with an empty cache, and gives the script bytes that crossed the wire, with and without the chart's, and the layout shift. */
export async function firstLoad(browser, url, options) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  await page.addInitScript(() => {
    window.shifts = [];
    new PerformanceObserver((list) => window.shifts.push(...list.getEntries())).observe({
      type: 'layout-shift',
      buffered: true,
    });
  });
  const scripts = [];
  page.on('response', (response) => new URL(response.url()).pathname.endsWith('.js') && scripts.push(response));
  const html = await (await page.goto(url)).text();
  await page.locator('[data-line=current]').first().waitFor({ state: 'attached' });
  await page.waitForLoadState('networkidle');
  const { sizes, ...measured } = await page.evaluate(() => ({
    sizes: Object.fromEntries(
      performance.getEntriesByType('resource').map(({ name, encodedBodySize }) => [name, encodedBodySize]),
    ),
    shift: window.shifts.reduce((sum, { value }) => sum + value, 0),
    shifted: window.shifts.flatMap(({ sources }) => sources.map(({ node }) => node?.textContent.slice(0, 60))),
  }));
  const bytesOf = (some) => some.reduce((sum, script) => sum + sizes[script.url()], 0);
  // The page names every script that it needs in order to work. The chart's is asked for later, by one of those.
  const named = scripts.filter((script) => html.includes(new URL(script.url()).pathname.split('/').at(-1)));
  const namedCode = (await Promise.all(named.map((script) => script.text()))).join('');
  await context.close();
  return {
    ...measured,
    scriptBytes: bytesOf(scripts),
    bytesBeforeChart: bytesOf(named),
    isChartEager: namedCode.includes('recharts-wrapper'),
  };
}
