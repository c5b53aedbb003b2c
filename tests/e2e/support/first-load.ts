/** Opens an address with an empty cache, and gives the script bytes that crossed the wire and the layout shift. */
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
  await page.goto(url);
  await page.locator('[data-line=current]').waitFor({ state: 'attached' });
  await page.waitForLoadState('networkidle');
  const measured = await page.evaluate(() => ({
    scriptBytes: performance
      .getEntriesByType('resource')
      .filter(({ name }) => new URL(name).pathname.endsWith('.js'))
      .reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0),
    shift: window.shifts.reduce((sum, { value }) => sum + value, 0),
    shifted: window.shifts.flatMap(({ sources }) => sources.map(({ node }) => node?.textContent.slice(0, 60))),
  }));
  await context.close();
  return measured;
}
