import { once } from 'node:events';
import { createServer } from 'node:http';
import { json as readJson } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { cutOff, draft, json, overloaded, refusal, saying, startClaude } from '../standins/claude';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { analyze, writeDailyClicks } from '../support/two-periods';

withDatabase({ worker: true });

const hostileName = '<img src=x> [click](https://elsewhere.example) **';

let claude, owner;
beforeAll(async () => {
  claude = await startClaude();
  owner = await newSite({ businessContext: 'We sell tents.', goals: 'More orders.', writerNotes: 'Be brief.' });
  await writeDailyClicks(owner.write, { '/blog/a': [100, 20], '/shop': [100, 100] });
  await owner.api.post(`${owner.path}/clusters`, { name: hostileName, patterns: ['/blog/*'] });
});
afterAll(() => claude.stop());

async function briefingWhenClaude(...replies) {
  for (const [name, value] of Object.entries(claude.env)) vi.stubEnv(name, value);
  claude.replyWith(...replies);
  return (await analyze(owner)).briefing;
}

describe('the briefing', () => {
  it('is rule-written without a key, says so, and keeps users’ text as text', async () => {
    const { writer, markdown, fallbackReason } = (await analyze(owner)).briefing;
    expect([writer, fallbackReason]).toEqual(['rules', expect.stringContaining('ANTHROPIC_API_KEY')]);
    expect(markdown).toContain('Rule-written');
    expect(markdown).toMatch(
      /Clicks fell \[40\.0%\]\(http\S+\/days\?start=2026-06-29&end=2026-07-26\), from \[5,600\]\(\S+start=2026-06-01\S+\) to \[3,360\]/,
    );
    expect(markdown).toContain('&lt;img src=x&gt; \\[click\\](https\\://elsewhere.example) \\*\\*');
    expect(markdown).not.toContain('<img');
  });

  it('keeps code’s words, with Claude’s beside them under its name', async () => {
    const byRules = (await analyze(owner)).briefing;
    const { writer, markdown, summary, items } = await briefingWhenClaude(draft());
    expect(writer).toBe('claude');
    expect(markdown).toContain('> **Claude’s view:** Here is the news.');
    expect(markdown).toContain('> **Claude proposes this title:** Tents for every season');
    expect({ summary, items }).toMatchObject({ summary: byRules.summary, items: byRules.items });
    expect(claude.received).toMatchObject([
      {
        site: { whatMatters: 'We sell tents.', goals: 'More orders.', notesForWriter: 'Be brief.' },
        clusters: [hostileName],
      },
    ]);
  });

  it('loses only the passage in which Claude states a measurement', async () => {
    const briefing = await briefingWhenClaude(draft('That makes 987,654 clicks.'));
    expect([briefing.writer, claude.received.length]).toEqual(['claude', 1]);
    expect(briefing.markdown).toContain('Worth noting.');
    expect(JSON.stringify(briefing)).not.toMatch(/987,654|Here is the news/);
  });

  it('places a statement whole, with its own subject', async () => {
    const { opening } = await briefingWhenClaude(({ findings }) => {
      const { id } = findings.find(({ statement }) => statement.includes('80.0%'));
      return json({ highlights: [{ findingId: id, view: 'The shop depends on it.' }], steps: [], items: [] });
    });
    const statement = opening.highlights[0].statement.map(({ text }) => text).join('');
    expect(statement).toContain(`${hostileName} is losing clicks. Its clicks fell 80.0%`);
  });

  it.each([
    ['only states measurements', saying('That makes 987,654 clicks.'), 1, 'measurements of its own'],
    [
      'cites no real finding',
      () => json({ highlights: [{ findingId: 'f999', view: 'All is well.' }], steps: [], items: [] }),
      2,
      'form asked for',
    ],
    ['refuses', refusal, 1, 'declined'],
    ['is cut off', cutOff, 1, 'cut off'],
    ['is overloaded', overloaded, 2, '529'],
  ])('is replaced when Claude %s', async (_fault, reply, requests, reason) => {
    const briefing = await briefingWhenClaude(reply);
    expect(briefing).toMatchObject({ writer: 'rules', fallbackReason: expect.stringContaining(reason) });
    expect(claude.received).toHaveLength(requests);
    expect(JSON.stringify(briefing)).not.toMatch(/987,654|Here is the news/);
  });

  it('keeps a red flag that Claude leaves out', async () => {
    const { writer, items, opening } = await briefingWhenClaude(() =>
      json({ highlights: [{ findingId: 'f1', view: 'A hard month.' }], steps: [], items: [] }),
    );
    expect(writer).toBe('claude');
    expect(items.filter(({ priority }) => priority === 'P0')).toHaveLength(2);
    expect(items.find(({ findingId }) => findingId === opening.steps[0]).priority).toBe('P0');
  });

  // The stand-in accepts requests that Anthropic would reject, so the request itself is checked.
  it('is asked for in a form that current models accept', async () => {
    let sent;
    const server = createServer(async (request, response) => {
      sent = await readJson(request);
      response.writeHead(401).end('{}');
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    vi.stubEnv('ANTHROPIC_API_KEY', 'wrong');
    vi.stubEnv('ANTHROPIC_BASE_URL', `http://127.0.0.1:${server.address().port}`);
    const { briefing } = await analyze(owner);
    server.close();

    expect(briefing.fallbackReason).toContain('refused the key');
    expect(Object.keys(sent).sort()).toEqual(['max_tokens', 'messages', 'model', 'output_config', 'stream', 'system']);
    expect(sent).toMatchObject({
      model: 'claude-sonnet-5-5',
      messages: [{ role: 'user' }],
      output_config: { format: { type: 'json_schema', schema: { additionalProperties: false } } },
    });
    expect(sent.system).not.toContain('tents');
  });
});
