import { randomUUID } from 'node:crypto';
import { UriTemplate } from '@modelcontextprotocol/client';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { isChange } from '@/lib/platform/actor';
import { allTools } from '@/lib/mcp/registry';
import { createApiKey } from '@/lib/accounts/workspaces/api-keys';
import { apiWithKey, newAccount, newMember } from '../support/accounts';
import { withDatabase } from '../support/database';
import { consent } from '../data/sync/support';
import { mcpFor } from './support';
import { examplesOf, fill, startFixtures } from './support/fixture';
import { storedRows } from './support/stored-rows';

// Whatever the server lists is tested, so a new tool, resource or prompt needs no line here.

withDatabase({ worker: true });

const isId = (value) => typeof value === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(value);
const examples = examplesOf(allTools);
const reads = examples.filter(({ tool }) => !isChange(tool.access));
const writes = examples.filter(({ tool }) => isChange(tool.access));

let fixtures, owner, alder, alderIds, outsiders;
afterAll(() => fixtures.stop());
beforeAll(async () => {
  fixtures = await startFixtures();
  Object.assign(process.env, fixtures.env);
  const connected = async (account) => ({ ...account, ...(await consent(account.actor)) });
  // Waiting for jobs uses up much of a key's rate limit.
  const withNewKey = async (account) => ({
    ...account,
    api: apiWithKey((await createApiKey(account.actor, { name: 'More', scope: 'write' })).key),
  });
  const [ours, theirs] = [await connected(await newAccount()), await connected(await newAccount())];
  const [first, birch, cedar] = await Promise.all([
    fixtures.furnish(ours, 'alder'),
    fixtures.furnish(await withNewKey(ours), 'birch'),
    fixtures.furnish(theirs, 'cedar'),
  ]);
  alder = first;
  alderIds = Object.values(alder.values).flat().filter(isId);
  owner = await mcpFor(await withNewKey(alder));
  outsiders = {
    'another workspace': { own: cedar, mcp: await mcpFor(await withNewKey(cedar)) },
    'a connection confined to another site': {
      own: birch,
      mcp: await mcpFor(await withNewKey(birch), { site: birch.values.siteId }),
    },
  };
}, 300_000);

/** What an answer gives away of the alder site, beyond repeating what was asked. */
function leaksIn(answer, asked = {}) {
  const repeated = Object.values(asked)
    .flat()
    .filter((value) => typeof value === 'string' && value !== '');
  const text = repeated.reduce((rest, value) => rest.replaceAll(value, ''), JSON.stringify(answer));
  return ['alder', alder.values.propertyId, ...alderIds].filter((secret) => text.toLowerCase().includes(secret));
}

/** An example with the outsider's own values, then with each of alder's among them, then with all of alder's ids. */
function attempts({ tool, args }, own) {
  const names = [...JSON.stringify(args).matchAll(/\{(\w+)\}/g)].map(([, name]) => name).filter((name) => name in own);
  const identifies = (name) => [alder.values[name]].flat().some(isId) || args[tool.siteArgument] === `{${name}}`;
  // Text would be stored by a write, and a public address is anyone's to read.
  const isPrivate = (name) => !isChange(tool.access) && /^(?!http).*alder/.test(alder.values[name]);
  const choices = [
    ...(isChange(tool.access) && names.length > 0 ? [] : [[]]),
    ...names.filter((name) => identifies(name) || isPrivate(name)).map((name) => [name]),
    ...(names.filter(identifies).length > 1 ? [names.filter(identifies)] : []),
  ];
  const using = (chosen, valueOf) =>
    fill(args, { ...own, ...Object.fromEntries(chosen.map((name) => [name, valueOf(name)])) });
  return choices.map((chosen) => ({
    given: using(chosen, (name) => alder.values[name]),
    isForeign: chosen.some(identifies),
    invented:
      chosen.length > 0 && chosen.every((name) => isId(alder.values[name])) && using(chosen, () => randomUUID()),
  }));
}

const outcome = (promise) => promise.catch((error) => ({ error: error.message }));
const withoutIds = (result) => JSON.stringify(result.content).replace(/[\da-f-]{36}/g, '');

describe.each(['another workspace', 'a connection confined to another site'])('%s', (who) => {
  let before;
  beforeAll(async () => void (before = await storedRows({ ids: alderIds })));

  it.each(examples)('learns nothing through $name: $ask', async (example) => {
    const { mcp, own } = outsiders[who];
    for (const { given, isForeign, invented } of attempts(example, own.values)) {
      const result = await mcp.request(example.name, given);
      expect(leaksIn(result, given), JSON.stringify(given)).toEqual([]);
      if (isForeign) expect(result.isError, JSON.stringify(given)).toBe(true);
      if (invented) expect(withoutIds(await mcp.request(example.name, invented))).toBe(withoutIds(result));
    }
  });

  it('cannot name the site in any other way', async () => {
    const { mcp, own } = outsiders[who];
    const { siteId, domain, siteUrl, propertyId } = alder.values;
    const oneOfEach = new Map(reads.map((example) => [example.tool.siteArgument, example]));
    for (const { tool, args } of [...oneOfEach.values()].filter(({ tool }) => tool.siteArgument)) {
      for (const reference of [siteId, 'alder outfitters', domain, siteUrl, propertyId]) {
        const { code } = await mcp.fail(tool.name, { ...fill(args, own.values), [tool.siteArgument]: reference });
        expect(['not_found', 'forbidden'], `${tool.name} ${reference}`).toContain(code);
      }
    }
  });

  it('learns nothing through resources', async () => {
    const { mcp, own } = outsiders[who];
    const { resources } = await mcp.client.listResources();
    expect(JSON.stringify(resources)).toContain(own.word);
    expect(leaksIn(resources)).toEqual([]);
    for (const { uri } of resources) expect(leaksIn(await mcp.client.readResource({ uri }))).toEqual([]);

    const { siteId, domain, snapshotId } = alder.values;
    const pairs = [
      ...[siteId, 'alder outfitters', domain].flatMap((site) => ['latest', snapshotId].map((value) => [site, value])),
      ...alderIds.map((id) => [own.values.siteId, id]),
    ];
    for (const { uriTemplate } of (await mcp.client.listResourceTemplates()).resourceTemplates) {
      const template = new UriTemplate(uriTemplate);
      const uriOf = ([site, value]) =>
        template.expand(
          Object.fromEntries(template.variableNames.map((name) => [name, name === 'site' ? site : value])),
        );
      for (const uri of new Set(pairs.map(uriOf)))
        expect(leaksIn(await outcome(mcp.client.readResource({ uri })), { uri }), uri).toEqual([]);
    }
  });

  it('learns nothing through prompts or completion', async () => {
    const { mcp, own } = outsiders[who];
    const offered = await completions(mcp.client, [
      undefined,
      own.values.siteId,
      alder.values.siteId,
      'alder outfitters',
    ]);
    expect(offered).toContain(own.values.clusterName);
    expect(leaksIn(offered)).toEqual([]);
    for (const { name } of (await mcp.client.listPrompts()).prompts) {
      for (const given of [
        {},
        { site: alder.values.siteId },
        { site: own.values.siteId, cluster: alder.values.clusterId },
      ])
        expect(leaksIn(await outcome(mcp.client.getPrompt({ name, arguments: given })))).toEqual([]);
    }
  });

  it('has changed nothing', async () => {
    expect(await storedRows({ ids: alderIds })).toEqual(before);
  });
});

/** Everything that is offered for any argument of any prompt or template, with each of `sites` filled in. */
async function completions(client, sites) {
  const [{ prompts }, { resourceTemplates }] = [await client.listPrompts(), await client.listResourceTemplates()];
  const fields = [
    ...prompts.flatMap(({ name, arguments: all }) => all.map((field) => [{ type: 'ref/prompt', name }, field.name])),
    ...resourceTemplates.flatMap(({ uriTemplate: uri }) =>
      new UriTemplate(uri).variableNames.map((name) => [{ type: 'ref/resource', uri }, name]),
    ),
  ];
  const offered = [];
  for (const [ref, name] of fields) {
    for (const site of sites) {
      const context = { arguments: site ? { site } : {} };
      offered.push(...(await client.complete({ ref, argument: { name, value: '' }, context })).completion.values);
    }
  }
  return offered;
}

it('a read-only key neither sees nor runs a tool that writes', async () => {
  const reader = await mcpFor({ api: await createApiKey(alder.actor, { name: 'Reader', scope: 'read' }) });
  expect(new Set(reader.names)).toEqual(new Set(reads.map(({ name }) => name)));
  for (const { name, args } of writes) {
    expect(await reader.fail(name, fill(args, alder.values))).toMatchObject({
      code: 'forbidden',
      message: 'This API key is read-only.',
    });
  }
});

it('a client can use every tool that it is shown, and no other', async () => {
  const client = await mcpFor(await newMember(alder, 'client', [alder.values.siteId, alder.values.watchedSiteId]));
  for (const { name, args } of examples) {
    if (client.names.includes(name)) await client.call(name, fill(args, alder.values));
    else expect((await client.fail(name, fill(args, alder.values))).code, name).toBe('forbidden');
  }
  expect(JSON.stringify(await client.call('list_sites'))).not.toMatch(/birch|Old alder/);
  expect(client.tools.filter(({ annotations }) => !annotations.readOnlyHint)).toEqual([]);
});

it('text that cannot be stored is never an internal error, in any argument', async () => {
  const { mcp, own } = outsiders['another workspace'];
  for (const { name, args } of examples) {
    const { properties } = mcp.tools.find((tool) => tool.name === name).inputSchema;
    for (const [field] of Object.entries(properties).filter(
      ([, { type, enum: values, format }]) => type === 'string' && !values && !format,
    )) {
      const { isError, content } = await mcp.request(name, { ...fill(args, own.values), [field]: 'a\0\ud800' });
      expect.soft(isError && JSON.parse(content[0].text).error.code, `${name} ${field}`).not.toBe('internal');
    }
  }
});

// Last: this shows that the values above were real, and that the checks for leaks can see one.
describe('the owner', () => {
  it('is offered what the others were not', async () => {
    const offered = await completions(owner.client, [alder.values.siteId]);
    expect(leaksIn(offered)).toEqual(expect.arrayContaining(['alder', alder.values.snapshotId]));
  });

  it('gets the same from each read-only tool with the site in the address, and changes nothing', async () => {
    const [before, confined] = [await storedRows(), await mcpFor(alder, { site: alder.values.siteId })];
    for (const { tool, name, args } of reads) {
      const { [tool.siteArgument]: site, ...rest } = fill(args, alder.values);
      const { content, structuredContent } = await owner.request(name, fill(args, alder.values));
      expect(JSON.parse(content[0].text), name).toEqual(structuredContent);
      expect(content[0].text.length, name).toBeLessThan(25_000);
      if (site === alder.values.siteId) expect(await confined.call(name, rest), name).toEqual(structuredContent);
    }
    expect(await storedRows()).toEqual(before);
  });

  it.each(writes)('runs $name, which is as safe to repeat as it says: $ask', async ({ tool, name, args }) => {
    await owner.call(name, fill(args, alder.values));
    if (!tool.hints.idempotent) return;
    const once = await storedRows({ effectsOnly: true });
    await owner.request(name, fill(args, alder.values));
    expect(await storedRows({ effectsOnly: true })).toEqual(once);
  });
});
