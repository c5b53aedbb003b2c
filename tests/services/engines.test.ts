import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { askEngine } from '@/lib/services/engines';
import { startEngines } from '../standins/engines';

let engines;
let logged;
beforeAll(async () => void (engines = await startEngines()));
afterAll(() => engines.stop());
beforeEach(() => {
  for (const [name, value] of Object.entries({ ...engines.env, PAGETIDE_LOG_LEVEL: 'warn' })) vi.stubEnv(name, value);
  engines.asked.length = 0;
  logged = vi.spyOn(console, 'error').mockImplementation(() => {});
});
afterEach(() => void (vi.restoreAllMocks(), vi.unstubAllEnvs()));

function ask(engine, answer, country = null) {
  engines.script.answer = typeof answer === 'function' ? answer : () => answer;
  return askEngine(engine, { prompt: 'Best tool?', country, signal: new AbortController().signal });
}

const page = 'https://other.example/';

test('makes Perplexity search where it would rather answer from memory', async () => {
  const answer = await ask('perplexity', { text: 'Quillon.', fromMemory: true, retrieved: [page] });
  expect(answer.value.citations).toMatchObject([{ url: page }]);
});

test('still asks Perplexity if it refuses to be made to search', async () => {
  const unknownField = { status: 400, error: { message: 'invalid request body: json: unknown field "tool_choice"' } };
  const answer = await ask('perplexity', () =>
    engines.asked.at(-1).request.tool_choice ? unknownField : { text: 'Quillon.', fromMemory: true },
  );
  expect(answer.value).toMatchObject({ text: 'Quillon.', citations: null });
});

test.each(['claude', 'openai', 'perplexity', 'gemini'])('%s: without a search, sources are unknown', async (engine) => {
  expect((await ask(engine, { text: 'Quillon.', fromMemory: true })).value.citations).toBeNull();
});

test.each(['claude', 'openai'])('%s: an answer that searched and cites nothing has no sources', async (engine) => {
  expect((await ask(engine, { text: 'Quillon.', retrieved: [page] })).value.citations).toEqual([]);
});

test.each(['SG', 'IE', 'CY'])('asks Claude again without the location when it refuses %s', async (country) => {
  const answer = await ask('claude', { text: 'Quillon.', cited: [page], pauses: true }, country);
  expect(answer).toMatchObject({ ok: true, value: { citations: [{ url: page }] } });
  expect(engines.asked.map(({ request }) => request.tools[0].user_location)).toEqual([undefined]);
});

test('keeps the location, and does not ask again, when Claude refuses something else', async () => {
  expect(await ask('claude', { status: 400 }, 'DE')).toMatchObject({ ok: false });
  expect(engines.asked).toHaveLength(1);
});

test.each([
  ['openai', 429, 'the OpenAI account has no credit left'],
  ['perplexity', 401, 'the Perplexity account has no credit left'],
])('%s: names an empty balance, and logs the vendor’s words without the key', async (engine, status, reason) => {
  const error = { type: 'insufficient_quota', message: 'You exceeded your current quota for stand-in-key.' };
  expect(await ask(engine, { status, error })).toEqual({ ok: false, reason, isOutage: true });
  expect(logged.mock.calls.join()).toContain('You exceeded your current quota for [redacted]');
});
