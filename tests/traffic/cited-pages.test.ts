import { expect, it } from 'vitest';
import { PageDirectory } from '@/lib/keywords/page-directory';
import { countCitations, mapToSite } from '@/lib/traffic/pure/citations';

const known = ['/', '/?p=11', '/t.php?n=1'].map((path, at) => ({ id: at + 1, host: 'example.com', spellings: [path] }));

it('counts a citation for the page that its parameter names', () => {
  const paths = ['/?p=11&utm_source=chatgpt.com', '/?p=11', '/t.php?n=1', '/?p=99', '/index.html'];
  const answers = paths.map((path) => ({ engine: 'chatgpt', citations: [{ url: `https://example.com${path}` }] }));
  const own = mapToSite(countCitations(answers, 'example.com', known).pages, 'example.com', known, []);
  expect(Object.fromEntries(own.map(({ pageId, citations }) => [pageId, citations]))).toEqual({
    1: 1,
    2: 2,
    3: 1,
    null: 1,
  });
});

it('keeps such pages apart for keyword plans and briefs', () => {
  const directory = new PageDirectory('example.com');
  for (const page of known) directory.addStored(page, {});
  directory.add('https://example.com/?ref=x&p=11', { title: 'Oolong' });
  expect(directory.pages()).toEqual([
    { url: 'example.com/' },
    { url: 'example.com/?p=11', title: 'Oolong' },
    { url: 'example.com/t.php?n=1' },
  ]);
});
