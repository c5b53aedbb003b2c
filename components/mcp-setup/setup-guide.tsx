'use client';

import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { SelectField } from '@/components/ui/field';
import { ClientSteps } from './client-steps';
import { clientGuides } from './clients';
import { addressFor, toolsetsIn, type ToolsetChoice } from './address';

interface Props {
  endpoint: string;
  isPublic: boolean;
  toolsets: ToolsetChoice[];
  /** Null for a visitor who is not signed in. */
  sites: { id: string; name: string }[] | null;
  /** From the address that was opened. */
  asked: { site: string; toolsets: string };
}

export function SetupGuide({ endpoint, isPublic, toolsets, sites, asked }: Props): ReactNode {
  const [guide, setGuide] = useState(() => clientGuides.find(({ isHosted }) => isPublic || !isHosted)!);
  const [site, setSite] = useState(asked.site);
  const [chosen, setChosen] = useState(() => toolsetsIn(asked.toolsets, toolsets));
  // A site named in the address stays, so that copying from this page never widens a connection unseen.
  const isAskedListed = !asked.site || sites?.some(({ id }) => id === asked.site);
  const siteChoices = [...(sites ?? []), ...(isAskedListed ? [] : [{ id: asked.site, name: asked.site }])];
  const toggle = (name: string): void =>
    setChosen(chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name]);
  return (
    <>
      <Card title="Your assistant">
        <div role="group" aria-label="Assistant" className="mb-4 flex flex-wrap gap-1.5">
          {clientGuides.map((each) => (
            <Button
              key={each.name}
              aria-pressed={each === guide}
              onClick={() => setGuide(each)}
              className="aria-pressed:border-accent aria-pressed:bg-accent/10 aria-pressed:text-accent"
            >
              {each.name}
            </Button>
          ))}
        </div>
        <ClientSteps guide={guide} address={addressFor(endpoint, site, chosen, toolsets)} isPublic={isPublic} />
      </Card>
      <Card title="What it gets" description="Optional. These choices change the configuration above.">
        <div className="grid grid-cols-1 gap-4">
          <SelectField
            label="Site"
            value={site}
            onChange={({ target }) => setSite(target.value)}
            hint={sites ? 'With one site chosen, the assistant sees no other.' : 'Sign in to choose one of your sites.'}
          >
            <option value="">All sites</option>
            {siteChoices.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </SelectField>
          <fieldset className="grid gap-x-6 gap-y-2 sm:grid-cols-2">
            <legend className="mb-2 font-medium">
              Toolsets{' '}
              <span className="block text-xs font-normal text-muted">Assistants choose better among fewer tools.</span>
            </legend>
            {toolsets.map(({ name, summary }) => (
              <label key={name} className="flex cursor-pointer items-start gap-2">
                <input
                  type="checkbox"
                  checked={chosen.includes(name)}
                  // An address that names no toolset gets the default ones, so the last cannot be taken away.
                  disabled={chosen.length === 1 && chosen[0] === name}
                  onChange={() => toggle(name)}
                  className="mt-1 accent-accent"
                />
                <span>
                  <span className="block font-medium capitalize">{name}</span>
                  <span className="text-[13px] text-muted">{summary}</span>
                </span>
              </label>
            ))}
          </fieldset>
        </div>
      </Card>
    </>
  );
}
