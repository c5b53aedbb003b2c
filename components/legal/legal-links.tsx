import type { ReactNode } from 'react';

/** Plain links: either may redirect to the operator's own site, where the router cannot follow. */
export function LegalLinks(): ReactNode {
  return (
    <span className="inline-flex gap-4 text-[13px]">
      <a href="/privacy" className="link">
        Privacy policy
      </a>
      <a href="/terms" className="link">
        Terms
      </a>
    </span>
  );
}
