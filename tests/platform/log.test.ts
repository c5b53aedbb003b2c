import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { captureConsole, log, logError } from '@/lib/platform/log';
import { logContext } from '@/lib/platform/log-context';
import { newToken } from '@/lib/platform/token';

let lines;
beforeEach(() => {
  lines = [];
  vi.spyOn(console, 'error').mockImplementation((line) => lines.push(line));
  vi.stubEnv('PAGETIDE_LOG_FORMAT', 'json');
});
afterEach(() => vi.restoreAllMocks());

it('writes one JSON line with the ids of its context, at the level asked for', () => {
  logContext.run({ requestId: 'r1', jobId: 'j1' }, () => log('warn', 'Two\nlines', { rows: 3 }));
  log('info', 'Below the level');
  expect(lines).toHaveLength(1);
  expect(lines[0]).not.toContain('\n');
  expect(JSON.parse(lines[0])).toMatchObject({
    level: 'warn',
    msg: 'Two\nlines',
    requestId: 'r1',
    jobId: 'j1',
    rows: 3,
  });
});

it('is readable in the pretty format', () => {
  vi.stubEnv('PAGETIDE_LOG_FORMAT', 'pretty');
  log('warn', 'Slow', { ms: 12 });
  expect(lines[0]).toMatch(/^\[[\d:.]+\] WARN: Slow \{"ms":12\}$/);
});

const token = newToken();

it.each([
  `Bad key pt_${token}`,
  `Bad refresh token ptr_${token}`,
  `authorization: Bearer ${token}`,
  `GET https://a.example/api/auth/callback/email?callbackUrl=%2F&token=${token}&email=a`,
  `GET /api/google/callback?code=${token}`,
  `/share/${token}/pdf`,
  `/invite/${token}`,
  `/api/unsubscribe/v1.${token}`,
  `postgres://pagetide:${token}@db.example/x`,
  `smtp://user:p@ss${token}@mail.example`,
  `https://hooks.slack.com/services/T01/B02/${token.replaceAll('-', '')}`,
  `{"refresh_token": "${token}"}`,
  `Invalid API Key provided: sk_live_${token}`,
  `Failed query: select $1\nparams: a,${token}`,
])('keeps the secret out of case %#', (text) => {
  logError(text, new Error(text));
  log('error', 'A field', { text });
  expect(lines.join()).toContain('[redacted]');
  expect(lines.join()).not.toContain(token.replaceAll('-', '').slice(-6));
  expect(lines.join()).not.toContain(token.slice(-8));
});

it('keeps the configured secrets out wherever they stand, and leaves the rest', () => {
  vi.stubEnv('OPENAI_API_KEY', 'of-no-known-shape');
  vi.stubEnv('DATABASE_URL', 'postgres://me:open%20sesame@db.example/x');
  logError(
    'Call',
    `of-no-known-shape, open sesame, ${process.env.PAGETIDE_SECRET} in /home/a/.local/share/pagetide/web`,
  );
  expect(JSON.parse(lines[0]).msg).toBe(
    'Call: [redacted], [redacted], [redacted] in /home/a/.local/share/pagetide/web',
  );
});

it('logs only the innermost cause, also of what a library prints', () => {
  const wrapped = new Error('Failed query with a-session-id', { cause: new Error('Connection lost') });
  logError('Query', wrapped);
  vi.spyOn(console, 'warn');
  vi.spyOn(process.stderr, 'write').mockImplementation((line) => lines.push(line) > 0);
  captureConsole();
  console.error('⨯', wrapped);
  expect(lines.map((line) => JSON.parse(line).msg)).toEqual(['Query: Connection lost', '⨯ Connection lost']);
  expect(lines.join()).not.toContain('a-session-id');
});
