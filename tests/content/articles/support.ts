import { json } from '../../standins/claude';

/** An article with this text, as if typed in. `url` is its REST path. */
export async function writeArticle({ api, browser, path }, fields = {}) {
  const asked = await api.post(`${path}/articles`, { topic: 'How to pitch a tent', focusKeyword: 'pitch a tent' });
  await api.finished(asked);
  const url = `${path}/articles/${asked.articleId}`;
  await api.put(url, { markdown: 'Find flat ground.', ...fields });
  const read = () => api.get(url);
  return {
    id: asked.articleId,
    url,
    read,
    send: async (options = {}) => api.settled(await api.post(`${url}/send`, options)),
    /** As a person, and waits for what follows from it. */
    async approve() {
      const { jobId } = await browser.post(`${url}/approve`, { version: (await read()).version });
      if (jobId) await api.settled({ jobId });
      return read();
    },
  };
}

export const outline = ({ brief }) =>
  json({
    title: `${brief.focusKeyword[0].toUpperCase()}${brief.focusKeyword.slice(1)}: what to know before you go`,
    description: 'What matters when you choose one, what does not, and how to get the most from it on a long trip.',
    sections: [{ heading: 'What matters', points: ['Weight', 'Size'], words: 200 }],
  });

/** Links to each page of the brief, and adds `extra`. */
export const articleDraft =
  (extra = '') =>
  ({ brief, outline: { title } }) =>
    json({
      markdown: [
        `# ${title}`,
        'Choose by the length of your trip. '.repeat(12),
        '## What matters',
        '| Trip | Size |\n| --- | --- |\n| Weekend | Small |\n| Week | Large |',
        'Weight counts for more than price, since you carry it all day. '.repeat(20),
        brief.internalLinks.map(({ url }, index) => `- [Related guide ${index + 1}](${url})`).join('\n'),
        extra,
      ].join('\n\n'),
    });
