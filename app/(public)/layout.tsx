import type { ReactNode } from 'react';
import { LegalLinks } from '@/components/legal/legal-links';
import { ButtonLink } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { Logo } from '@/components/ui/logo';
import { signedInActor } from '@/lib/accounts/sign-in/session';
import { sellsPlans } from '@/lib/accounts/billing/plans';

const row = 'mx-auto flex max-w-6xl items-center gap-x-2 px-4 sm:px-6';

export default async function PublicLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const isSignedIn = (await signedInActor()) !== null;
  return (
    <div className="grid min-h-dvh grid-cols-1 grid-rows-[auto_1fr_auto]">
      <header className="border-b bg-surface">
        <nav aria-label="Pagetide" className={`${row} h-14`}>
          <Link href="/" className="mr-auto flex">
            <Logo />
          </Link>
          <ButtonLink href="/docs/api" variant="quiet" className="max-sm:hidden">
            API
          </ButtonLink>
          {sellsPlans() && (
            <ButtonLink href="/pricing" variant="quiet">
              Pricing
            </ButtonLink>
          )}
          <ButtonLink href={isSignedIn ? '/' : '/sign-in'}>{isSignedIn ? 'Your sites' : 'Sign in'}</ButtonLink>
        </nav>
      </header>
      <main>{children}</main>
      <footer className="border-t bg-surface">
        <div className={`${row} flex-wrap justify-between gap-y-3 py-8`}>
          <Logo />
          <p className="text-[13px] text-muted">
            Open source under the MIT license. Not affiliated with Google or Anthropic.
          </p>
          <LegalLinks />
        </div>
      </footer>
    </div>
  );
}
