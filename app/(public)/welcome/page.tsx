import type { Metadata } from 'next';
import { Suspense, type ReactNode } from 'react';
import { DashboardPreview } from '@/components/landing/dashboard-preview';
import { MoreFeatures } from '@/components/landing/more-features';
import { Questions, Section } from '@/components/landing/section';
import { StartForm } from '@/components/landing/start-form';
import { Stories } from '@/components/landing/stories';
import { ButtonLink } from '@/components/ui/button';
import { sellsPlans } from '@/lib/accounts/billing/plans';
import { publicUrl, settings } from '@/lib/platform/settings';
import { signInByEmail, signInWithGoogle } from '../../sign-in/actions';
import { PlanOffers } from '../plan-offers';

const headline = 'Know what changed in your traffic, why, and what to do next';
const lead =
  'Pagetide rolls Search Console and GA4 up into the parts of your site that you care about, and writes a briefing whose figures come straight from your data, never from the AI.';

export function generateMetadata(): Metadata {
  return {
    title: { absolute: `Pagetide · ${headline}` },
    description: lead,
    alternates: { canonical: publicUrl() },
    openGraph: { type: 'website', siteName: 'Pagetide', title: headline, description: lead, url: publicUrl() },
  };
}

const questions: [string, string][] = [
  [
    'Do I have to connect my Google account?',
    'No. Drop in the exports that you download from Search Console and GA4. Connecting Google adds a daily sync, 16 months of history and the link between queries and pages.',
  ],
  ['Can Pagetide change anything at Google?', 'No. It asks for read-only access, and you can disconnect at any time.'],
  [
    'Can the AI make up a number?',
    'Not in the facts. Code words every statement of a figure, and Claude cannot change one. Claude’s opinions and proposals stand beside them under its name, and a passage in which we find a measurement of its own is left out.',
  ],
  [
    'Can I take my data with me?',
    'Yes. Tables download as CSV, a REST API gives the same figures, and you can run Pagetide on your own server.',
  ],
];

/** Shown at `/` to visitors, by a rewrite in next.config.ts. */
export default function LandingPage(): ReactNode {
  return (
    <>
      <div className="bg-linear-to-b from-surface via-accent/10 via-70% to-canvas">
        <div className="mx-auto grid max-w-6xl grid-cols-1 justify-items-center gap-6 px-4 pt-14 pb-4 text-center sm:px-6 sm:pt-20">
          <h1 className="max-w-3xl text-4xl leading-[1.08] font-semibold tracking-tighter text-balance sm:text-6xl">
            {headline}
          </h1>
          <p className="max-w-2xl text-base leading-relaxed text-balance text-muted sm:text-lg">{lead}</p>
          <StartForm
            byEmail={signInByEmail}
            withGoogle={settings().GOOGLE_CLIENT_ID ? signInWithGoogle : undefined}
            note={`${sellsPlans() ? 'Free for one site, with no card. ' : ''}A sample site is included.`}
          />
          <DashboardPreview />
        </div>
      </div>
      <Stories />
      <div className="border-y bg-surface">
        <MoreFeatures />
      </div>
      {sellsPlans() && (
        <Section title="Start free. Pay when you need more." lead="Every plan has the same figures and diagnosis.">
          <Suspense fallback={<div className="h-96 animate-pulse rounded-lg bg-sunken" />}>
            <PlanOffers />
          </Suspense>
        </Section>
      )}
      <Section title="Before you start">
        <div className="mx-auto w-full max-w-2xl">
          <Questions questions={questions} />
        </div>
        <ButtonLink href="/sign-in" variant="primary" className="mx-auto h-10 px-5">
          Get your first briefing
        </ButtonLink>
      </Section>
    </>
  );
}
