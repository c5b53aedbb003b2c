import { readdirSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';

/** The path of every page under a folder of app/, so that a new one is checked without being listed. Details last. */
export function pageTemplates(folder = '') {
  const isDetail = (template) => /\[(?!siteId)/.test(template);
  return readdirSync(new URL(`../../../app/${folder}`, import.meta.url), { recursive: true })
    .filter((name) => name.endsWith('page.tsx'))
    .map((name) => `/${name.replace(/\(\w+\)\//g, '').replace(/\/?page\.tsx$/, '')}`)
    .sort((a, b) => isDetail(a) - isDetail(b));
}

/** The template itself, or where it has a parameter the first of the paths that fits. */
export function reachedBy(template, paths) {
  if (!template.includes('[')) return template;
  const pattern = new RegExp(`^${template.replace(/\[\w+\]/g, '(?!new$|find$)[^/]+')}$`);
  return [...paths].find((path) => pattern.test(path));
}

/** What axe finds serious or critical in the page as it stands, a line each. */
export async function seriousFindings(page) {
  // The frames that preview an email or an image run no script, so axe cannot enter them.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ iframes: false, resultTypes: ['violations'] });
  return (await axe.analyze()).violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(
      ({ id, nodes }) => `${id} (${nodes.length}): ${nodes[0].html.slice(0, 160)} ${nodes[0].any[0]?.message ?? ''}`,
    );
}
