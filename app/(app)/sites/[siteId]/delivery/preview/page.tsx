import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SlackPreview } from '@/components/delivery/slack-preview';
import { PageBody } from '@/components/shell/page-body';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { Segmented } from '@/components/ui/segmented';
import { tryLoad } from '@/lib/accounts/sign-in/session';
import { previewDelivery, type DeliveryPreview } from '@/lib/agency/delivery/preview-delivery';
import type { SitePageProps } from '../../page-props';

export const metadata: Metadata = { title: 'Delivery preview' };

const rhythms = [
  { key: 'daily', label: 'Daily', cadence: 'daily' },
  { key: 'weekly', label: 'Weekly', cadence: 'weekly' },
  { key: 'monthly', label: 'Last month', cadence: 'monthly' },
  { key: '28-days', label: '28 days', cadence: 'monthly', monthlyWindow: 'last28Days' },
] as const;

const forms = [
  { key: 'email', label: 'Email' },
  { key: 'text', label: 'Plain text' },
  { key: 'slack', label: 'Slack' },
] as const;

function Message({ preview: { email, slack }, form }: { preview: DeliveryPreview; form: string }): ReactNode {
  if (form === 'slack') return <SlackPreview message={slack} />;
  return (
    <>
      <p className="border-b px-4 py-3 font-medium wrap-anywhere">
        <span className="font-normal text-muted">Subject:</span> {email.subject}
      </p>
      {form === 'text' ? (
        <pre className="p-4 text-[13px] whitespace-pre-wrap wrap-anywhere">{email.text}</pre>
      ) : (
        <iframe
          title="The email"
          sandbox="allow-popups allow-popups-to-escape-sandbox"
          srcDoc={email.html.replaceAll('<a ', '<a target="_blank" ')}
          className="h-[75vh] w-full rounded-b-lg"
        />
      )}
    </>
  );
}

export default async function PreviewPage({ params, searchParams }: SitePageProps): Promise<ReactNode> {
  const [{ siteId }, query] = await Promise.all([params, searchParams]);
  const rhythm = rhythms.find(({ key }) => key === query.window) ?? rhythms[1];
  const form = forms.find(({ key }) => key === query.as) ?? forms[0];
  const preview = await tryLoad(previewDelivery, { siteId, ...rhythm });
  const path = `/sites/${siteId}/delivery`;
  const choice = (label: string, window: string, as: string) => ({
    label,
    href: `${path}/preview?window=${window}&as=${as}`,
    isCurrent: window === rhythm.key && as === form.key,
  });
  return (
    <PageBody narrow>
      <PageHeader
        parent={
          <Link href={path} className="link">
            Delivery
          </Link>
        }
        title="Preview"
        description="What would go out now. A preview spends no AI credit, so Claude may word the real one differently. People outside your workspace get it without the links."
      />
      <div className="flex flex-wrap justify-between gap-2">
        <Segmented label="Briefing" choices={rhythms.map(({ label, key }) => choice(label, key, form.key))} />
        <Segmented label="Form" choices={forms.map(({ label, key }) => choice(label, rhythm.key, key))} />
      </div>
      {preview instanceof Error ? (
        <Notice>{preview.message}</Notice>
      ) : (
        <Card flush>
          <Message preview={preview} form={form.key} />
        </Card>
      )}
    </PageBody>
  );
}
