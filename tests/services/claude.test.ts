import { setTimeout as realPause } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { askClaude } from '@/lib/services/claude';
import { searchWithClaude } from '@/lib/services/claude-search';
import {
  badRequest,
  emptyBalance,
  failure,
  message,
  said,
  startClaudeSearch,
  startSlowClaude,
} from '../standins/claude-search';

const request = { system: 'Say yes.', data: {}, schema: z.object({ yes: z.boolean() }) };
const longRequest = { ...request, long: { timeoutMs: 300_000 } };

let logged;
beforeEach(() => void (logged = vi.spyOn(console, 'error').mockImplementation(() => {})));
afterEach(() => void (vi.useRealTimers(), vi.restoreAllMocks(), vi.unstubAllEnvs()));

function pointAt(claude) {
  onTestFinished(() => claude.stop());
  for (const [name, value] of Object.entries({ ...claude.env, PAGETIDE_LOG_LEVEL: 'warn' })) vi.stubEnv(name, value);
  return claude;
}

const coded = (status, type, code) => failure(status, { type, message: 'Some words.', details: { error_code: code } });

test.each([
  ['the Anthropic account has no credit left', emptyBalance()],
  ['the Anthropic account has no credit left', failure(402, { type: 'billing_error', message: 'Pay.' })],
  [
    'the Anthropic account has reached its spending limit',
    badRequest('You have reached your specified API usage limits.'),
  ],
  [
    'the Anthropic account has reached its spending limit',
    coded(429, 'rate_limit_error', 'enforced_spend_limit_reached'),
  ],
  ['the Anthropic account is on hold', coded(400, 'invalid_request_error', 'organization_on_hold')],
  ['the Anthropic account is over its rate limit', failure(429)],
  ['Anthropic refused the key in ANTHROPIC_API_KEY', failure(401)],
  ['Anthropic does not know the model in ANTHROPIC_MODEL', failure(404)],
  ['Anthropic is overloaded (529)', failure(529, { type: 'overloaded_error', message: 'Overloaded' })],
  ['Anthropic answered with an error (400)', badRequest('This model does not support the effort parameter.')],
])('says that %s, and keeps Anthropic’s own words for the operator', async (reason, reply) => {
  pointAt(await startClaudeSearch(() => reply));
  const detail = reply.body.error.message;
  const answers = [
    await askClaude(request),
    await askClaude(longRequest),
    await searchWithClaude({ question: 'Why?' }),
  ];
  expect(answers).toEqual(Array(3).fill({ ok: false, failure: 'unavailable', reason, detail }));
  expect(logged.mock.calls.filter(([line]) => line.includes(detail))).toHaveLength(3);
});

test('passes on no key that Anthropic repeats', async () => {
  pointAt(await startClaudeSearch(() => badRequest('Bad key stand-in-key.')));
  expect(JSON.stringify([await askClaude(request), logged.mock.calls])).not.toContain('stand-in-key');
});

test('calls a reply that is no message malformed', async () => {
  pointAt(await startClaudeSearch(() => ({ body: { stop_reason: 'end_turn' } })));
  expect(await askClaude(request)).toMatchObject({ failure: 'malformed' });
});

describe('a long answer', () => {
  async function begin() {
    const claude = pointAt(await startSlowClaude());
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    // Node's own timer for this is out of the fake clock's reach.
    vi.spyOn(AbortSignal, 'timeout').mockImplementation((ms) => {
      const controller = new AbortController();
      setTimeout(() => controller.abort(), ms);
      return controller.signal;
    });
    const answer = askClaude(longRequest);
    return { answer, writer: await claude.answering };
  }

  async function pass(seconds, meanwhile = () => {}) {
    for (let passed = 0; passed < seconds; passed += 10) {
      meanwhile();
      await realPause(2);
      vi.advanceTimersByTime(10_000);
    }
  }

  test('may take minutes while Claude is at work', async () => {
    const { answer, writer } = await begin();
    await pass(180, writer.ping);
    writer.finish('{"yes": true}');
    expect(await answer).toEqual({ ok: true, value: { yes: true } });
  });

  test.each([
    ['a minute of silence', 70, false],
    ['five minutes in all', 310, true],
  ])('is given up after %s', async (_, seconds, pings) => {
    const { answer, writer } = await begin();
    await pass(seconds, () => pings && writer.ping());
    expect(await answer).toMatchObject({ failure: 'unavailable', reason: 'Claude did not answer in time' });
  });

  test('names an error that arrives midway', async () => {
    const { answer, writer } = await begin();
    writer.fail({ type: 'overloaded_error', message: 'Overloaded' });
    expect(await answer).toMatchObject({ failure: 'unavailable', reason: 'Anthropic is overloaded (529)' });
  });

  test('is taken whole from a gateway that does not stream', async () => {
    pointAt(await startClaudeSearch(() => message([said('{"yes": true}')])));
    expect(await askClaude(longRequest)).toEqual({ ok: true, value: { yes: true } });
  });
});
