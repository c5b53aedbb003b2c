import { z } from 'zod';
import { publicUrl } from '@/lib/platform/settings';
import { AppError } from '@/lib/platform/errors';
import { heavy, siteVerb } from '@/lib/platform/verb';
import type { RenderedEmail } from '@/lib/platform/mail/render-email';
import type { SlackMessage } from '@/lib/services/slack';
import { compose } from './compose';
import type { Digest } from './digest';
import { brandForEmail } from './email-brand';
import { newScheduleFields } from './schedule-input';
import { toEmail } from './to-email';
import { toSlack } from './to-slack';

export interface DeliveryPreview extends Pick<Digest, 'kind' | 'period'> {
  email: RenderedEmail;
  slack: SlackMessage;
}

export const previewFields = {
  cadence: z
    .enum(['daily', 'weekly', 'monthly'], 'must be daily, weekly or monthly')
    .default('weekly')
    .describe('Which briefing to show.'),
  monthlyWindow: newScheduleFields.monthlyWindow,
};

/** What would go out now. It needs no schedule and no plan, and it stores, sends and spends nothing. */
export const previewDelivery = siteVerb({
  access: 'team',
  input: z.object(previewFields),
  run: heavy('delivery preview', async (rhythm, { site }): Promise<DeliveryPreview> => {
    const { digest, skipReason } = await compose(site, rhythm);
    if (!digest) throw new AppError('bad_input', skipReason);
    const reader = { canSignIn: true, unsubscribeUrl: `${publicUrl()}/sites/${site.id}/delivery` };
    const { brand, logo } = await brandForEmail(site.workspaceId);
    const logoUrl = logo && `data:image/png;base64,${logo.toString('base64')}`;
    const email = toEmail(site, digest, reader, { ...brand, logoUrl });
    return { kind: digest.kind, period: digest.period, email, slack: toSlack(digest) };
  }),
});
