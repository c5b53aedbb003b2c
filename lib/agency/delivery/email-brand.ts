import { loadBrand, loadLogo, pagetideBrand } from '@/lib/accounts/branding/load-brand';
import type { EmailBrand } from '@/lib/platform/mail/email';
import type { Mail } from '@/lib/services/mail';

const LOGO_ID = 'logo@pagetide';

/** The logo travels inside the email, so it shows where remote images are blocked or the server is private. */
export async function brandForEmail(
  workspaceId: string,
): Promise<{ brand: EmailBrand; logo: Buffer | null } & Pick<Mail, 'fromName' | 'images'>> {
  const own = await loadBrand(workspaceId);
  const logo = await loadLogo(own.logoId);
  return {
    brand: { name: own.name, color: own.color, logoUrl: logo && `cid:${LOGO_ID}` },
    logo,
    fromName: own === pagetideBrand ? undefined : own.name,
    images: logo ? [{ cid: LOGO_ID, contentType: 'image/png', content: logo }] : [],
  };
}
