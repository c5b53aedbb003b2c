// `npm run eval:mcp`: does Claude pick the right tools for a marketer's questions? It spends real tokens.
import { existsSync } from 'node:fs';
import Anthropic from '@anthropic-ai/sdk';
import { settings } from '@/lib/platform/settings';
import { connectTo } from '../mcp/support/client';
import { startServer } from '../support/cli';
import { questionsAbout } from './questions';
import { runQuestion, summarise } from './run-question';
import { prepareShop } from './sample-shop';

async function evaluate(anthropic, model) {
  const server = await startServer();
  try {
    const api = await server.apiFor('evals@example.com');
    const questions = questionsAbout(await prepareShop(api));
    const mcp = await connectTo(`${server.url}/mcp`, api.key);
    const results = [];
    for (const question of questions) {
      const result = await runQuestion({ anthropic, model, mcp }, question);
      const calls = result.calls.map(({ name, failed }) => name + (failed ? ' (failed)' : '')).join(', ');
      console.log(
        `${result.outcome.padEnd(8)}${result.ask}\n        ${[calls, result.reason].filter(Boolean).join(': ')}`,
      );
      results.push(result);
    }
    await mcp.client.close();
    console.log(`\n${summarise(results, model)}`);
    if (results.some(({ outcome }) => outcome !== 'passed')) process.exitCode = 1;
  } finally {
    await server.stop();
  }
}

if (existsSync('.env')) process.loadEnvFile('.env');
const { ANTHROPIC_API_KEY: apiKey, ANTHROPIC_BASE_URL: baseURL, ANTHROPIC_MODEL: model } = settings();
if (apiKey) await evaluate(new Anthropic({ apiKey, baseURL }), model);
else console.log('Not run, so there is no result: the tool-choice evals need ANTHROPIC_API_KEY.');
