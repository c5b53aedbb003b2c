import { z } from 'zod';
import { publicUrl } from '@/lib/platform/settings';
import { createSite } from '@/lib/accounts/sites/create-site';
import { workspaceTool } from '../../define-tool';
import { siteSettings } from '../sites/site-schema';
import { siteArguments, siteFieldsOf } from './site-arguments';

export const createSiteTool = workspaceTool({
  name: 'create_site',
  title: 'Add a site',
  description:
    'Adds a site to the workspace. It starts empty: give the user the dataUrl of the answer, where they connect Google or drop in exports.',
  tags: ['sites'],
  verb: createSite,
  hints: { destructive: false, idempotent: false },
  wholeWorkspace: true,
  input: siteArguments,
  output: siteSettings.extend({ dataUrl: z.string() }),
  examples: [{ ask: 'Start tracking our new shop.', args: { name: 'New shop', url: 'https://shop.example' } }],
  async run({ name, url, ...rest }, { actor }) {
    const site = await createSite(actor, { name, url, ...siteFieldsOf(rest) });
    return { ...site, dataUrl: `${publicUrl()}/sites/${site.id}/data` };
  },
});
