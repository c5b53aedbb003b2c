import { execFileSync } from 'node:child_process';
import Anthropic from '@anthropic-ai/sdk';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { mcpFor } from '../mcp/support';
import { startWebServer } from '../standins/web-server';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { now, writeDailyClicks } from '../support/two-periods';
import { questionsAbout } from './questions';
import { runQuestion, summarise } from './run-question';

// The model here is a script, so this tests the runner and says nothing about any model's choices.

withDatabase();

const questions = questionsAbout({
  lastDay: now.end,
  cluster: { name: 'Blog' },
  page: '/a',
  query: 'tents',
  action: {},
});
const aboutPage = questions.find(({ ask }) => ask.includes('/a'));

let claude, setup;
afterAll(() => claude.stop());
beforeAll(async () => {
  const owner = await newSite();
  await writeDailyClicks(owner.write, { '/a': [5, 4], '/b': [1, 1] });
  claude = await startWebServer();
  const anthropic = new Anthropic({ apiKey: 'stand-in-key', baseURL: claude.url, maxRetries: 0 });
  setup = { anthropic, model: 'stand-in', mcp: await mcpFor(owner, { toolsets: null }) };
});

/** Makes these calls, one a turn, then answers in words. */
function script(...calls) {
  claude.requests.length = 0;
  claude.pages['/v1/messages'] = (response) => {
    const [name, input] = calls.shift() ?? [];
    const block = name
      ? { type: 'tool_use', id: `call-${calls.length}`, name, input }
      : { type: 'text', text: 'Done.' };
    const message = { role: 'assistant', content: [block], stop_reason: name ? 'tool_use' : 'end_turn' };
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(message));
  };
  return () => claude.requests.map(({ body }) => JSON.parse(body));
}

it('has 20 questions that name no tool, and expects only tools and arguments that exist', () => {
  expect(questions).toHaveLength(20);
  for (const { ask, accepted } of questions) {
    expect(setup.mcp.names.filter((name) => ask.includes(name))).toEqual([]);
    for (const [name, checks] of Object.entries(accepted)) {
      const { properties } = setup.mcp.tools.find((tool) => tool.name === name).inputSchema;
      expect(Object.keys(properties)).toEqual(expect.arrayContaining(Object.keys(checks)));
    }
  }
});

it('makes the model’s calls for real, and shows it nothing that depends on the answer', async () => {
  const sent = script(['list_sites', {}], ['get_page_detail', { page: '/a' }]);
  expect((await runQuestion(setup, aboutPage)).outcome).toBe('passed');
  const [first, , last] = sent();
  expect(JSON.parse(last.messages.at(-1).content[0].content[0].text)).toMatchObject({ label: '/a', clicks: 112 });
  expect(first.messages).toEqual([{ role: 'user', content: aboutPage.ask }]);

  script();
  await runQuestion(setup, { ask: aboutPage.ask, accepted: { list_sites: {} } });
  expect(sent()).toEqual([first]);
});

it.each([
  ['no call', []],
  ['another tool', [['get_site', {}]]],
  ['a tool that does not exist', [['get_everything', {}]]],
  ['the wrong argument', [['get_page_detail', { page: '/b' }]]],
  ['a call that fails', [['get_page_detail', { page: '/a', days: 7 }]]],
  [
    'an unasked change',
    [
      ['get_page_detail', { page: '/a' }],
      ['update_site', { notes: 'Hello' }],
    ],
  ],
])('fails %s', async (_fault, calls) => {
  script(...calls);
  expect((await runQuestion(setup, aboutPage)).outcome).toBe('failed');
});

it('gives no score where the model could not be asked, or without a key', async () => {
  claude.pages['/v1/messages'] = (response) => response.writeHead(529).end();
  expect(summarise([{ outcome: 'passed' }, await runQuestion(setup, aboutPage)], 'stand-in')).toMatch(
    /^No result: 1 of 2/,
  );
  const printed = execFileSync(process.execPath, ['--import', 'tsx', 'tests/evals/tool-choice.ts'], {
    encoding: 'utf8',
  });
  expect(printed).toMatch(/^Not run, so there is no result/);
});
