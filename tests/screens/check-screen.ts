import { fileURLToPath } from 'node:url';
import { expect } from '../e2e/support/fixtures';
import { reachedBy, seriousFindings } from '../e2e/support/screens';

const folder = fileURLToPath(new URL('../../test-results/screens', import.meta.url));
const TAB_STOPS = 8;
const looks = { wide: [1360, 'light'], phone: [375, 'dark'] };
const only = new RegExp(process.env.SCREENS ?? '');

/** Runs in the page: what is wrong with the element that has the focus, if anything. */
function focusFault() {
  const focused = document.activeElement;
  if (focused === document.body || focused.matches('iframe, [type=date], [type=time], [type=range]')) return null;
  // A hidden input shows its focus on the label around it.
  const isRinged = [focused, focused.closest('label')].some(
    (element) =>
      element && getComputedStyle(element).outlineStyle !== 'none' && element.getBoundingClientRect().width > 1,
  );
  return isRinged ? null : `no visible focus: ${focused.outerHTML.slice(0, 160)}`;
}

/** Opens a screen wide and light, then at 375 px and dark. Gives the paths that it links to. */
export async function checkScreen(page, url, name) {
  const faults = [];
  await page.goto(url);
  await page.locator('h1, h2').first().waitFor();
  if (only.test(name)) {
    if (await page.getByRole('heading', { name: /^(Not found|This page could not)/ }).count())
      faults.push('did not open');
    for (const [look, [width, colorScheme]] of Object.entries(looks)) {
      await page.setViewportSize({ width, height: 900 });
      await page.emulateMedia({ colorScheme });
      const path = `${folder}/${name.replace(/\W+/g, '-')}.${look}.png`;
      await page.screenshot({
        path,
        fullPage: true,
        clip: { x: 0, y: 0, width, height: 2000 },
        animations: 'disabled',
      });
      if ((await page.evaluate(() => document.documentElement.scrollWidth)) > width)
        faults.push(`${look}: scrolls sideways`);
      faults.push(...(await seriousFindings(page)).map((finding) => `${look}: ${finding}`));
    }
    await page
      .locator('h1, h2')
      .first()
      .click({ position: { x: 1, y: 1 } });
    for (let stop = 0; stop < TAB_STOPS; stop++) {
      await page.keyboard.press('Tab');
      faults.push(await page.evaluate(focusFault));
    }
    const found = faults.filter(Boolean);
    console.log([`${found.length > 0 ? '✘' : '✓'} ${name}`, ...found].join('\n    '));
    expect.soft(found, name).toEqual([]);
  }
  return page
    .locator('a')
    .evaluateAll((links) => links.map((link) => link.getAttribute('href')?.split(/[?#]/)[0] ?? ''));
}

/** Checks each template's screen. One about a single row is reached by a link; those that none leads to are returned. */
export async function checkScreens(page, server, label, templates, { siteId = '', known = [] } = {}) {
  const [linked, unreached] = [new Set(known), []];
  for (const template of templates) {
    const name = label + template.replace('/sites/[siteId]', '/site');
    const path = reachedBy(template.replace('[siteId]', siteId), linked);
    if (!path) unreached.push(template);
    else for (const target of await checkScreen(page, server.url + path, name)) linked.add(target);
  }
  return unreached;
}
