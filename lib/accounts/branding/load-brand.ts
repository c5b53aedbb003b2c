import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { brandings } from '@/db/schema/sharing';
import { workspaces } from '@/db/schema/workspaces';
import { planFor } from '@/lib/accounts/billing/plans';
import { publicUrl } from '@/lib/platform/settings';

export interface Brand {
  name: string;
  /** As #rrggbb. */
  color: string;
  logoId: string | null;
  logoUrl: string | null;
}

export const pagetideBrand: Brand = { name: 'Pagetide', color: '#0b6e8a', logoId: null, logoUrl: null };

export async function storedBrand(workspaceId: string): Promise<{ brand: Brand; isInUse: boolean }> {
  const { name, color, logoId } = brandings;
  const [row] = await database()
    .select({ name, color, logoId, isSet: brandings.workspaceId, ownName: workspaces.name, plan: workspaces.plan })
    .from(workspaces)
    .leftJoin(brandings, eq(brandings.workspaceId, workspaces.id))
    .where(eq(workspaces.id, workspaceId));
  if (!row) return { brand: pagetideBrand, isInUse: false };
  return {
    brand: {
      name: row.name ?? row.ownName,
      color: row.color ?? pagetideBrand.color,
      logoId: row.logoId,
      logoUrl: row.logoId && `${publicUrl()}/logos/${row.logoId}`,
    },
    isInUse: row.isSet !== null && planFor(row.plan).branding,
  };
}

/** What clients see: the workspace's own brand where it has set one and its plan allows, else Pagetide's. */
export async function loadBrand(workspaceId: string): Promise<Brand> {
  const { brand, isInUse } = await storedBrand(workspaceId);
  return isInUse ? brand : pagetideBrand;
}

/** A PNG. It needs no actor, since mail programs and share links ask for it. */
export async function loadLogo(logoId: string | null): Promise<Buffer | null> {
  const id = z.guid().safeParse(logoId).data;
  if (!id) return null;
  const [row] = await database().select({ logo: brandings.logo }).from(brandings).where(eq(brandings.logoId, id));
  return row?.logo ?? null;
}
