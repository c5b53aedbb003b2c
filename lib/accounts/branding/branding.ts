import { randomUUID } from 'node:crypto';
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { brandings } from '@/db/schema/sharing';
import { capabilityRefusal, requireCapability } from '@/lib/accounts/billing/limits';
import type { ErrorBody } from '@/lib/platform/errors';
import { requiredText } from '@/lib/platform/input';
import { workspaceVerb } from '@/lib/platform/verb';
import { storedBrand, type Brand } from './load-brand';
import { prepareLogo } from './prepare-logo';

export interface BrandingView extends Brand {
  /** False until it is first saved, and on a plan without branding. */
  isInUse: boolean;
  /** Why the plan does not allow it. */
  refusal: ErrorBody | null;
}

async function viewOf(workspaceId: string): Promise<BrandingView> {
  const { brand, isInUse } = await storedBrand(workspaceId);
  return { ...brand, isInUse, refusal: (await capabilityRefusal(workspaceId, 'branding'))?.toBody() ?? null };
}

export const getBranding = workspaceVerb({
  access: 'team',
  input: z.object({}),
  run: (_input, { actor }): Promise<BrandingView> => viewOf(actor.workspaceId),
});

/** Changes only the fields sent. */
export const updateBranding = workspaceVerb({
  access: 'admin',
  audit: 'Changed the branding',
  input: z.object({
    name: requiredText(80).optional(),
    color: z
      .string('must be text')
      .toLowerCase()
      .regex(/^#[\da-f]{6}$/i, 'must be a color like #0b6e8a')
      .optional(),
    logo: z
      .string('must be text')
      .regex(/^data:[^,]*;base64,/, 'must be a base64 data URL, or null to remove the logo')
      .nullable()
      .optional(),
  }),
  async run({ name, color, logo }, { actor: { workspaceId } }): Promise<BrandingView> {
    await requireCapability(workspaceId, 'branding');
    const image = logo ? { logo: await prepareLogo(logo), logoId: randomUUID() } : { logo: null, logoId: null };
    const values = { workspaceId, name, color, ...(logo !== undefined && image) };
    await database()
      .insert(brandings)
      .values(values)
      .onConflictDoUpdate({ target: brandings.workspaceId, set: values });
    return viewOf(workspaceId);
  },
});

export const removeBranding = workspaceVerb({
  access: 'admin',
  audit: 'Removed the branding',
  input: z.object({}),
  async run(_input, { actor }): Promise<void> {
    await database().delete(brandings).where(eq(brandings.workspaceId, actor.workspaceId));
  },
});
