import fc from 'fast-check';
import { expect, it } from 'vitest';
import { addressFor, toolsetsIn } from '@/components/mcp-setup/address';
import { openConnection } from '@/lib/mcp/connection';
import { toolsets } from '@/lib/mcp/registry';
import { looksPublic } from '@/lib/accounts/oauth/public-address';

const ENDPOINT = 'https://seo.example.com/mcp';

it('writes an address that gives exactly the chosen toolsets, and reads it back', () =>
  fc.assert(
    fc.asyncProperty(fc.subarray(toolsets, { minLength: 1 }), async (chosen) => {
      const names = chosen.map(({ name }) => name);
      const query = new URL(addressFor(ENDPOINT, '', names, toolsets)).searchParams;
      const { tools } = await openConnection({ type: 'job' }, query);
      expect(new Set(tools)).toEqual(new Set(chosen.flatMap((toolset) => toolset.tools)));
      expect(toolsetsIn(query.get('toolsets') ?? '', toolsets)).toEqual(names);
    }),
    { examples: [[toolsets], [toolsets.filter(({ isDefault }) => isDefault)]] },
  ));

it('lets no site from a link break out of the command that is copied', () => {
  expect(addressFor(ENDPOINT, '"; $(id) `id` !\\\n', ['sites'], toolsets)).not.toMatch(/["$`!\\\s]/);
});

it.each([
  [ENDPOINT, true],
  ['http://seo.example.com/mcp', false],
  ['https://localhost/mcp', false],
  ['https://seo.internal/mcp', false],
  ['https://192.168.1.4/mcp', false],
])('takes %s for public: %s', (address, isPublic) => expect(looksPublic(address)).toBe(isPublic));
