import { expect } from '@playwright/test';
import { siteSections } from '@/components/shell/destinations';

/** Clicks a site's section, unless it is open, and then its view. Name the section where two have such a view. */
export async function openView(page, view, section?) {
  section ??= siteSections.find(({ views }) => views.some(({ label }) => label === view)).label;
  const link = (navigation, name) =>
    page.getByRole('navigation', { name: navigation, exact: true }).getByRole('link', { name, exact: true });
  if (!(await link('Site', section).getAttribute('aria-current'))) await link('Site', section).click();
  await link(section, view).click();
  await expect(link(section, view)).toHaveAttribute('aria-current', 'page');
}
