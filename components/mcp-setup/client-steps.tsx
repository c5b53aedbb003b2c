import type { ReactNode } from 'react';
import { buttonClass, ButtonLink } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { Notice } from '@/components/ui/notice';
import type { ClientGuide } from './clients';

export function ClientSteps({
  guide,
  address,
  isPublic,
}: {
  guide: ClientGuide;
  address: string;
  isPublic: boolean;
}): ReactNode {
  const config = guide.config(address);
  return (
    <div className="grid grid-cols-1 gap-3">
      {guide.isHosted && !isPublic && (
        <Notice tone="warn">
          {guide.name} cannot reach this server: it calls from the internet, and {new URL(address).origin} is not a
          public HTTPS address. Whoever runs this Pagetide can set one in <code>PAGETIDE_URL</code>. Until then, use an
          assistant that runs on your computer.
        </Notice>
      )}
      <ol className="grid list-decimal gap-1 pl-5 leading-relaxed marker:text-muted">
        {guide.steps.map((step) => (
          <li key={step}>{step}</li>
        ))}
      </ol>
      <pre className="rounded-md bg-sunken p-3 text-[13px] whitespace-pre-wrap wrap-anywhere">{config}</pre>
      <div className="flex flex-wrap gap-2">
        {guide.installLink && (
          <a href={guide.installLink(address)} className={buttonClass('primary')}>
            Add to {guide.name}
          </a>
        )}
        <CopyButton text={config} label="Copy" />
        {guide.needsKey && <ButtonLink href="/workspace/keys">Create an API key</ButtonLink>}
      </div>
    </div>
  );
}
