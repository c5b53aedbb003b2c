import { ChevronRight, Plug, Plus } from 'lucide-react';
import type { Metadata } from 'next';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { PageBody } from '@/components/shell/page-body';
import { ExploreSample } from '@/components/sites/explore-sample';
import { Badge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { load } from '@/lib/auth/session';
import { listSites } from '@/lib/sites/get-site';

export const metadata: Metadata = { title: 'Sites' };

const steps = [
  ['Bring in your data', 'Drop in your Search Console and GA4 exports, or connect Google.'],
  ['Accept the clusters', 'Pagetide finds the parts of your site. You review and edit them.'],
  ['Read the briefing', 'What changed and what to do next, with every figure linked to its rows.'],
];

export default async function SitesPage(): Promise<ReactNode> {
  const { data: sites } = await load(listSites, {});
  const actions = (
    <>
      <ButtonLink href="/sites/new" variant="primary">
        <Plus aria-hidden /> Add a site
      </ButtonLink>
      <ButtonLink href="/google">
        <Plug aria-hidden /> Connect Google
      </ButtonLink>
      {!sites.some((site) => site.isSample) && <ExploreSample />}
    </>
  );

  if (sites.length === 0) {
    return (
      <PageBody narrow>
        <div className="grid gap-3 pt-10">
          <h1 className="text-2xl font-semibold tracking-tight">See how each part of your site is doing</h1>
          <p className="text-base text-muted">From your own data to a first briefing in about two minutes.</p>
          <div className="mt-2 flex flex-wrap items-center gap-2">{actions}</div>
        </div>
        <ol className="mt-4 grid gap-3 sm:grid-cols-3">
          {steps.map(([title, text], index) => (
            <li key={title} className="grid content-start justify-items-start gap-1.5 rounded-lg border bg-surface p-4">
              <Badge tone="accent">{index + 1}</Badge>
              <h2 className="font-semibold">{title}</h2>
              <p className="text-[13px] leading-relaxed text-muted">{text}</p>
            </li>
          ))}
        </ol>
      </PageBody>
    );
  }

  return (
    <PageBody narrow>
      <PageHeader title="Sites" actions={actions} />
      <Card flush>
        <ul className="divide-y">
          {sites.map((site) => (
            <li key={site.id}>
              <Link
                href={`/sites/${site.id}`}
                prefetch={false}
                className="flex items-center gap-3 px-4 py-3 -outline-offset-2 hover:bg-sunken/60"
              >
                <span className="min-w-0 flex-1">
                  <span className="block truncate font-medium">{site.name}</span>
                  <span className="block truncate text-[13px] text-muted">{site.host}</span>
                </span>
                {site.isSample && <Badge tone="warn">Sample</Badge>}
                <ChevronRight className="size-4 text-muted" aria-hidden />
              </Link>
            </li>
          ))}
        </ul>
      </Card>
    </PageBody>
  );
}
