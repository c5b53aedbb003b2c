import { afterAll, beforeAll, expect, it } from 'vitest';
import { allTools } from '@/lib/mcp/registry';
import { newAccount } from '../support/accounts';
import { withDatabase } from '../support/database';
import { consent } from '../sync/support';
import { mcpFor } from './support';
import { fill, startFixtures } from './support/fixture';

withDatabase({ worker: true });

let fixtures, site, mcp;
afterAll(() => fixtures.stop());
beforeAll(async () => {
  fixtures = await startFixtures();
  Object.assign(process.env, fixtures.env);
  const account = await newAccount();
  site = await fixtures.furnish({ ...account, ...(await consent(account.actor)) }, 'alder');
  mcp = await mcpFor(site);
});

const examples = allTools.flatMap(({ name, examples }) => examples.map(({ ask, args }) => [name, ask, args]));

it.each(examples)('%s answers "%s"', async (name, _ask, args) => {
  const { isError, content, structuredContent } = await mcp.request(name, fill(args, site.values));
  expect(isError, content[0].text).toBeFalsy();
  expect(JSON.parse(content[0].text)).toEqual(structuredContent);
});
