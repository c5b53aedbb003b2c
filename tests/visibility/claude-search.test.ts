import { expect, onTestFinished, test, vi } from 'vitest';
import { searchWithClaude } from '@/lib/services/claude-search';
import { failure, message, said, searched, startClaudeSearch } from '../standins/claude-search';

async function ask(...replies) {
  const claude = await startClaudeSearch(() => (replies.length > 1 ? replies.shift() : replies[0]));
  onTestFinished(() => (claude.stop(), void vi.unstubAllEnvs()));
  for (const [name, value] of Object.entries(claude.env)) vi.stubEnv(name, value);
  return { answer: await searchWithClaude({ question: 'Best tents?', country: 'DE' }), received: claude.received() };
}

test('resumes a paused turn unchanged, and tells cited pages from retrieved ones', async () => {
  const paused = [said('Let me look.'), ...searched(['https://a.example/', 'https://b.example/'])];
  const { answer, received } = await ask(
    failure(429),
    message(paused, 'pause_turn'),
    message([
      ...searched('max_uses_exceeded'),
      said('Try '),
      said('Alder', ['https://b.example/']),
      said('.', ['https://b.example/']),
    ]),
  );

  expect(answer).toMatchObject({
    value: {
      text: 'Let me look.\n\nTry Alder.',
      model: 'claude-stand-in',
      citations: [{ url: 'https://b.example/' }],
      results: [{ url: 'https://a.example/' }, { url: 'https://b.example/' }],
      searchErrors: ['max_uses_exceeded'],
    },
  });
  expect(received[2].tools[0]).toMatchObject({ name: 'web_search', user_location: { country: 'DE' } });
  expect(received[2].messages).toEqual([
    { role: 'user', content: 'Best tents?' },
    { role: 'assistant', content: paused },
  ]);
});

test.each([
  ['search_failed', message([...searched('unavailable'), said('From memory: Alder.')])],
  ['truncated', message(searched([]), 'pause_turn')],
  ['truncated', message([said('Try Al')], 'max_tokens')],
  ['refused', message([], 'refusal')],
  ['malformed', message([])],
  ['malformed', { body: {} }],
  ['unavailable', failure(429)],
])('gives no answer but the failure %s', async (expected, reply) => {
  expect((await ask(reply)).answer).toMatchObject({ ok: false, failure: expected });
});
