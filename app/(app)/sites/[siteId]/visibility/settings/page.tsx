import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { TopicList } from '@/components/visibility/name-list';
import { ProjectForm } from '@/components/visibility/project-form';
import { ScanHistory } from '@/components/visibility/scan-history';
import { plural } from '@/lib/analysis/format';
import { load, requireAccess } from '@/lib/accounts/sign-in/session';
import { listScans } from '@/lib/visibility/scans/list-scans';
import { estimateScan } from '@/lib/visibility/scans/plan-scan';
import { countryCodes } from '@/lib/visibility/update-project';
import type { SitePageProps } from '../../page-props';
import { VisibilityFrame, type VisibilityView } from '../visibility-frame';

export const metadata: Metadata = { title: 'AI visibility tracking' };

const regionNames = new Intl.DisplayNames('en', { type: 'region' });
const countries = countryCodes
  .map((code) => ({ code, name: regionNames.of(code)! }))
  .sort((a, b) => a.name.localeCompare(b.name, 'en'));

async function Settings({ siteId, project, topics }: VisibilityView): Promise<ReactNode> {
  await requireAccess('write');
  const [{ calls, credits, creditsLeft }, scans] = await Promise.all([
    load(estimateScan, { siteId }),
    load(listScans, { siteId }),
  ]);
  const cost =
    creditsLeft === null ? `Each now makes ${plural(calls, 'call')}.` : `Each now takes ${plural(credits, 'credit')}.`;
  return (
    <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-[3fr_2fr]">
      <Card title="Brand and scans">
        <ProjectForm project={project} countries={countries} cost={calls > 0 ? cost : ''} />
      </Card>
      <div className="grid grid-cols-1 gap-5">
        <TopicList siteId={siteId} topics={topics} />
        <ScanHistory scans={scans.data} />
      </div>
    </div>
  );
}

export default function SettingsPage(props: SitePageProps): ReactNode {
  return (
    <VisibilityFrame {...props} section="/settings">
      {(view) => <Settings {...view} />}
    </VisibilityFrame>
  );
}
