import { z } from 'zod';
import { AppError } from '@/lib/platform/errors';
import { deleteSite } from '@/lib/operations/erasing/delete-site';
import { folded } from '@/lib/accounts/sites/sites-named';
import { siteTool } from '../../define-tool';
import { withRemedy } from '../../failures';

export const deleteSiteTool = siteTool({
  name: 'delete_site',
  title: 'Delete a site',
  description:
    'Deletes a site and all its history for good, including days that Google no longer keeps. Only when the user has asked for exactly that.',
  tags: ['sites'],
  verb: deleteSite,
  hints: { destructive: true, idempotent: true },
  wholeWorkspace: true,
  input: z.object({ confirm_name: z.string().describe('The site’s name, as the user confirmed it.') }),
  output: z.object({ deleted: z.object({ id: z.string(), name: z.string() }) }),
  examples: [
    { ask: 'Delete the old site for good.', args: { site_id: '{spareSiteId}', confirm_name: '{spareSiteName}' } },
  ],
  async run({ confirm_name: name }, { actor, site, siteId }) {
    if (folded(name) !== folded(site.name)) {
      throw withRemedy(
        new AppError('bad_input', 'That is not this site’s name.'),
        'Ask the user which site they mean.',
      );
    }
    await deleteSite(actor, { siteId });
    return { deleted: site };
  },
});
