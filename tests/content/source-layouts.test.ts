import { expect, it } from 'vitest';
import { analyzeContentPage } from '@/lib/content/source/analyze-content-page';
import { analyzePage } from '@/lib/content/source/analyze-page';
import cases from './source-files.json';

const [home, outlet, gallery] = cases;
const layout = (metadata, filePath = 'app/layout.tsx') => ({
  filePath,
  fileContent: `export const metadata = ${metadata}; export default ({ children }) => <html><body>{children}</body></html>`,
});
const said = ({ filePath, fileContent }, layouts = [], config = undefined) =>
  analyzePage(filePath, fileContent, config, layouts).suggestions.map(({ priority, issue }) => `${priority}: ${issue}`);
const highs = (...given) => said(...given).filter((line) => line.startsWith('high'));
const about = (fileContent = 'export default () => <h1>Us</h1>') => ({ filePath: 'app/about/page.tsx', fileContent });

it.each([
  home,
  outlet,
  { filePath: 'pages/blog/post.jsx', fileContent: 'export default () => <p>Words</p>' },
  { filePath: 'blog/post.html', fileContent: '{% extends "base.html" %}<p>Words</p>' },
])('calls nothing surely missing from $filePath alone', (file) => {
  expect(highs(file)).toEqual([]);
  expect(said(file).join()).toMatch(/This file sets no title\. (A layout|The route that it shows) may/);
});

it('is sure once it has seen the layouts, or a whole document', () => {
  expect(highs(home, [layout(`{ description: 'Clay' }`)])).toEqual(['high: The page sets no title.']);
  expect(said(home, [layout(`{ title: 'Fernhill Pottery: stoneware by hand' }`)]).join()).not.toMatch(
    /no title|its title/,
  );
  expect(highs({ filePath: 'a.html', fileContent: '<!doctype html><p>Words' })).toContain(
    'high: The page sets no title.',
  );
  expect(highs(outlet, [{ filePath: 'app.vue', fileContent: '<template><NuxtPage /></template>' }])).toEqual([]);
  expect(highs(home, [layout('siteMetadata()')])).toEqual([]);
});

it('says what a page shares with every other through a layout', () => {
  const metadata = `{ title: 'Fernhill Pottery: stoneware by hand', alternates: { canonical: '/' }, robots: { index: false } }`;
  expect(said(about(), [layout(metadata)])).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^low: The page takes its title from app.layout.tsx/),
      expect.stringMatching(/^medium: The page takes the canonical “\/”/),
      'medium: The page is set to noindex.',
    ]),
  );
  expect(said(about(), [layout(metadata, 'app/about/layout.tsx')]).join()).not.toContain('takes');
  const page = { filePath: 'pages/a.vue', fileContent: '<template><h1>A</h1></template>' };
  expect(said(page, [], `app: { head: { title: 'Fernhill' } }`).join()).toContain('takes its title from nuxt.config');
});

it('measures a title within its template', () => {
  const template = [layout(`{ title: { default: 'Fernhill', template: '%s | Fernhill Pottery handbook' } }`)];
  const titled = (title) => said(about(`export const metadata = { title: ${title} }`), template).join();
  expect(titled(`'About'`)).not.toContain('The title is too');
  expect(titled(`{ absolute: 'About' }`)).toContain('medium: The title is too short');
  expect(titled(`'About the people who throw, glaze and fire it all'`)).toContain('The title is too long');
});

it('names a layout that cannot be read', () => {
  expect(() => said(home, [layout('{')])).toThrow(/app.layout.tsx could not be parsed/);
  expect(() => said(home, [layout('{}', 'layout.md')])).toThrow('A layout’s filePath must end in');
});

it('counts images in nested components, but not in code', () => {
  const countIn = (text) => analyzeContentPage(gallery.filePath, text).content.imageCount;
  expect(countIn(gallery.fileContent)).toBe(gallery.expected.imageCount);
  expect(countIn(`${gallery.fileContent}\n    ![code](/3.jpg)\n`)).toBe(2);
  expect(countIn('::note\n```md\n  ::row\n  ![code](/3.jpg)\n```\n::\n')).toBe(0);
});
