import { describe, expect, it } from 'vitest';
import { parseInTime } from '@/lib/health/page/parse-in-time';
import { analyzeContentPage } from '@/lib/content/source/analyze-content-page';

const counts = (body, path = 'a.md', host = undefined) => analyzeContentPage(path, body, host).content;
const front = (source, path = 'a.md') => analyzeContentPage(path, source).frontmatter;
const everything = { hasTitle: true, hasDescription: true, hasImage: true, hasDate: true, hasAuthor: true };

describe('front matter', () => {
  it.each([
    ['YAML', '---\ntitle: A\ndescription: >\n  B\nimage: /c.png\ndate: 2026-01-02\nauthor: {name: D}\n---\nText'],
    [
      'YAML with a BOM and CRLF',
      '\ufeff---\r\ntitle: A\r\nsummary: B\r\nheroImage: c\r\npubDate: Jan 2\r\nauthors: [D]\r\n---\r\nText',
    ],
    [
      'TOML',
      '+++\ntitle = "A"\ndescription = "B"\ndate = 2026-01-02T10:00:00Z\n[extra]\nauthor = "D"\ncover_image = "c"\n+++\nText',
    ],
    ['JSON', '{\n "title": "A", "description": "B", "images": ["c"], "date": "2026-01-02", "author": "D"\n}\nText'],
  ])('is read from %s, and is no part of the text', (_name, source) => {
    expect(front(source)).toMatchObject(everything);
    expect(counts(source)).toMatchObject({ wordCount: 1, h2Count: 0 });
  });

  it('lists its fields, and takes blank ones for absent', () => {
    expect(front('---\ntitle: ""\nimage:\nauthors: []\npublished: true\nseo:\n  description: B\n---')).toEqual({
      fields: ['title', 'image', 'authors', 'published', 'seo'],
      ...{ hasTitle: false, hasDescription: true, hasImage: false, hasDate: false, hasAuthor: false },
    });
  });

  it('may be an MDX export, which is not run', () => {
    const source = 'export const metadata = { title: "A", description: process.exit(1) }\n\n# Hi';
    expect(front(source, 'app/blog/a/page.mdx')).toMatchObject({
      fields: ['title', 'description'],
      hasDescription: true,
    });
  });

  it.each([
    ['a.md', '---\ntitle: A\ndescription: b: c\n---', /front matter of a.md could not be parsed at line 3/],
    ['a.md', '+++\ntitle = \n+++', /at line 2/],
    ['a.md', '---\ntitle: A\n\nText', /never closed/],
    ['a.mdx', '---\ntitle: A\n---\n\n<Note>\n\nText', /a.mdx could not be parsed at line 5.*Note/],
    ['a.vue', '<template />', /use analyze_page/],
  ])('names the fault in %s: %j', (path, source, message) => {
    expect(() => analyzeContentPage(path, source)).toThrow(message);
  });
});

describe('the body', () => {
  it('counts neither code nor comments', () => {
    const body =
      'One *two*-fold `a b`, <code>c d</code> three.\n\n```sh\n# no [x](/y)\n```\n\n    # no\n\n<!-- # no ![a](b) -->';
    expect(counts(body)).toMatchObject({ wordCount: 3, h1Count: 0, imageCount: 0, internalLinkCount: 0 });
  });

  it('knows setext headings, reference links, tables and HTML', () => {
    const body = `Top\n===\n\nNext\n---\n\n<h2>More</h2>\n\n[a][1] [b] [undefined][9] ![c][i] <img src=x> <a href="../d">d</a>
https://bare.example [e](//cdn.example) [f](#top) [g](mailto:g@example.com) [h](https://www.own.example/h)

[1]: /one\n[b]: https://b.example\n[i]: /i.png`;
    expect(counts(body)).toMatchObject({
      h1Count: 1,
      h2Count: 2,
      imageCount: 2,
      internalLinkCount: 2,
      externalLinkCount: 4,
    });
    expect(counts(body, 'a.md', 'own.example')).toMatchObject({ internalLinkCount: 3, externalLinkCount: 3 });
    expect(counts('|a|b|\n|-|-|\n|c|d|').wordCount).toBe(4);
  });

  it('splits unspaced scripts into words', () => {
    expect(counts('今天天气很好。').wordCount).toBe(3);
    expect(counts('東京に行きます').wordCount).toBeGreaterThanOrEqual(3);
    expect(counts('안녕하세요 여러분').wordCount).toBe(2);
  });

  it('reads at 200 words a minute', () => {
    expect([0, 200, 201].map((words) => counts('word '.repeat(words)).estimatedReadTime)).toEqual([0, 1, 2]);
  });

  it('sees through MDX components, and the syntax of Docusaurus', () => {
    const body = `import X from './x'\n\n## One {#one}\n\n<!-- truncate -->\n\n{/* # no */}\n\n<Note>\n  two <Link to="/a">three</Link>\n</Note>\n\n<Image src={x} alt="" />`;
    expect(counts(body, 'a.mdx')).toMatchObject({ wordCount: 3, h2Count: 1, imageCount: 1, internalLinkCount: 1 });
  });

  it('sees through Hugo, Liquid and Nuxt Content', () => {
    const body = `[one]({{< ref "a.md" >}}) [two]({{ site.baseurl }}/b)\n\n{{< figure src="c.png" >}}\n
{% highlight sh %}\n# no\n{% endhighlight %}\n\n::card{icon="x"}\n---\ntitle: No\n---\nthree\n#footer\nfour\n::`;
    expect(counts(body)).toMatchObject({ wordCount: 4, h1Count: 0, h2Count: 0, imageCount: 1, internalLinkCount: 2 });
  });
});

describe('suggestions', () => {
  it('come high first, and schema before meta within a level', () => {
    const { pageType, suggestions } = analyzeContentPage(
      'content/blog/a.md',
      '---\ntitle: Short\n---\n# A\n# B\n![](x.png)',
    );
    expect(pageType).toBe('blog');
    expect(suggestions.map(({ priority, category }) => `${priority} ${category}`)).toEqual([
      'high meta',
      ...['schema', 'schema', 'meta', 'og-image', 'content', 'content', 'content'].map((name) => `medium ${name}`),
      'low content',
    ]);
  });

  it('are none for a complete post', () => {
    const head = `title: ${'t'.repeat(60)}\ndescription: ${'d'.repeat(70)}\nimage: /a.png\nauthor: A`;
    const source = `---\n${head}\n---\n## Part\n\n[More](/more) ${'word '.repeat(300)}`;
    expect(analyzeContentPage('_posts/2026-01-02-a.md', source).suggestions).toEqual([]);
  });
});

it('stops a parser that runs too long or too deep', () => {
  const endless = () => {
    for (;;);
  };
  const bottomless = () => 1 + bottomless();
  expect(() => parseInTime('a.md', endless, 0.05)).toThrow('a.md could not be parsed within 0.05 seconds.');
  expect(() => parseInTime('a.md', bottomless)).toThrow('nested too deeply');
});
