import { expect, it } from 'vitest';
import { z } from 'zod';
import { workspaceVerb } from '@/lib/platform/verb';
import { mcpFor } from '../../mcp/support';
import { newMember, newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { invite, join, summaries } from './support';

withDatabase();

it('says who changed what, by which door, and outlives the site', async () => {
  const owner = await newSite({ name: 'Shop' });
  const member = await newMember(owner, 'member');
  const { path } = owner;
  const cluster = await member.api.post(`${path}/clusters`, { name: 'Blog', patterns: ['/blog/*'] });
  await member.browser.put(path, { name: 'Shop', goals: 'More sales', brandTerms: ['shop'] });
  await member.browser.delete(`${path}/clusters/${cluster.id}`);
  const site = { id: owner.site.id, name: 'Shop' };
  expect((await owner.api.get(`/audit-log?siteId=${site.id}`)).data).toMatchObject([
    { summary: 'Deleted the cluster “Blog”', by: member.email, via: 'page', credential: null, site },
    { summary: 'Changed the site’s goals and brand terms' },
    { summary: 'Added the cluster “Blog”', by: member.email, via: 'rest', credential: 'Tests', site },
  ]);

  await owner.api.delete(path);
  const [deletion, earlier] = (await owner.api.get('/audit-log')).data;
  expect(deletion).toMatchObject({ summary: 'Deleted the site', site: { id: null, name: 'Shop' } });
  expect(earlier.summary).toBe('Deleted the cluster “Blog”');
});

it('follows a person from invitation to removal, and holds no link or key', async () => {
  const owner = await newSite({ name: 'Shop' });
  const { userId, email } = await join(owner, { role: 'client', siteIds: [owner.site.id] });
  await owner.browser.put(`/members/${userId}`, { role: 'admin' });
  await owner.browser.delete(`/members/${userId}`);
  expect(await summaries(owner, `?search=${email}`)).toEqual([
    `Removed ${email}, who was an admin`,
    `Made ${email}, who was a client, an admin`,
    'Joined as a client',
    `Invited ${email} as a client of “Shop”`,
  ]);
  expect(await summaries(owner, '?search=%25')).toEqual([]);

  const { body } = await invite(owner);
  const { key } = await owner.browser.post('/keys', { name: 'Script', scope: 'read' });
  const log = JSON.stringify(await owner.api.get('/audit-log'));
  expect(log).toContain('Created the read-only API key “Script”');
  for (const secret of [key, body.link.split('/').at(-1)]) expect(log).not.toContain(secret);
});

it('records a verb that says nothing of itself, but no read, refusal or change of nothing', async () => {
  const owner = await newSite();
  const before = await summaries(owner);
  await owner.api.get(owner.path);
  await owner.api.request('POST', `${owner.path}/clusters`, { name: '' });
  await owner.api.put(owner.path, { name: 'Example' });
  await workspaceVerb({ access: 'write', input: z.object({}), run: async () => {} })(owner.actor, {});
  expect(await summaries(owner)).toEqual(['Made a change', ...before]);
});

it('records changes through MCP, and shows the log there to admins only', async () => {
  const owner = await newSite({ name: 'Shop' });
  const member = await newMember(owner, 'member');
  const [asOwner, asMember] = [await mcpFor(owner), await mcpFor(member)];
  await asMember.call('save_cluster', { site_id: 'Shop', name: 'Blog', patterns: ['/blog/*'] });
  expect((await asOwner.call('list_audit_log', { site: 'Shop' })).events).toMatchObject([
    { summary: 'Added the cluster “Blog”', by: member.email, via: 'mcp', credential: 'Tests' },
  ]);
  expect((await asMember.call('list_members')).members.map(({ role }) => role)).toEqual(['owner', 'member']);
  await expect(asMember.call('list_audit_log')).rejects.toThrow();
});
