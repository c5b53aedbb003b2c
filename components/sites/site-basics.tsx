import type { ReactNode } from 'react';
import { TextArea, TextField } from '@/components/ui/field';
import type { SiteView } from '@/lib/accounts/sites/get-site';

export function SiteBasics({ site }: { site?: SiteView }): ReactNode {
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          label="Name"
          name="name"
          required
          maxLength={100}
          defaultValue={site?.name}
          placeholder="Example Shop"
        />
        <TextField
          label="Address"
          name="url"
          required
          inputMode="url"
          defaultValue={site?.url}
          placeholder="https://example.com"
          hint="The site is this address and all beneath it. Give a subdomain or folder to count only that."
        />
      </div>
      <TextArea
        label="What matters"
        name="businessContext"
        maxLength={4000}
        defaultValue={site?.businessContext}
        placeholder="We sell outdoor gear online. Product pages earn the money; guides bring new visitors."
        hint="What the business does and which pages earn. Claude uses it to suggest clusters and to write the briefing."
      />
    </>
  );
}
