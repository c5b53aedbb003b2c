'use client';

import { PenLine } from 'lucide-react';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { hrefOf } from '@/components/report/address';
import { Link } from '@/components/ui/link';

/** From a keyword, on any of a site's screens, to the form for its article. */
export function WriteLink({
  keyword,
  actionId,
  children,
}: {
  keyword: string;
  actionId?: string;
  children: ReactNode;
}): ReactNode {
  const { siteId } = useParams<{ siteId: string }>();
  const href = hrefOf({ path: `/sites/${siteId}/content/articles/new`, query: { keyword, action: actionId } });
  return (
    <Can>
      <Link
        href={href}
        title={`Write an article for “${keyword}”`}
        className="link inline-flex items-center gap-1 whitespace-nowrap"
      >
        <PenLine className="size-3.5" aria-hidden />
        {children}
      </Link>
    </Can>
  );
}
