'use client';

import { useState, type ReactNode } from 'react';
import { useCan } from '@/components/client/viewer';
import { controlClass, SelectField } from '@/components/ui/field';
import { listOf } from '@/lib/analysis/format';
import type { Role } from '@/lib/platform/actor';
import { roleTexts } from './roles';

export interface SiteChoice {
  id: string;
  name: string;
}

export interface GrantDraft {
  role: Role;
  siteIds: string[];
}

const SEARCHABLE_FROM = 9;
const NAMES_SHOWN = 3;

/** The body for a draft. Sites that were ticked before the role changed are not sent. */
export function grantBody({ role, siteIds }: GrantDraft): GrantDraft {
  return { role, siteIds: role === 'client' ? siteIds : [] };
}

export function siteNames(siteIds: string[] | null, sites: SiteChoice[]): string {
  if (!siteIds) return 'All sites';
  const names = sites.filter(({ id }) => siteIds.includes(id)).map(({ name }) => name);
  const more = names.length - NAMES_SHOWN;
  return listOf([...names.slice(0, NAMES_SHOWN), ...(more > 0 ? [`${more} more`] : [])]) || 'No sites';
}

interface Props {
  sites: SiteChoice[];
  draft: GrantDraft;
  onChange: (draft: GrantDraft) => void;
  /** A field to stand beside the role. */
  children?: ReactNode;
}

function SitePicker({ sites, draft, onChange }: Props): ReactNode {
  const [search, setSearch] = useState('');
  const { siteIds } = draft;
  const shown = sites.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  const toggle = (id: string): void =>
    onChange({ ...draft, siteIds: siteIds.includes(id) ? siteIds.filter((other) => other !== id) : [...siteIds, id] });
  return (
    <fieldset className="grid min-w-0 grid-cols-1 gap-2">
      <legend className="mb-1.5 font-medium">
        Sites they see <span className="font-normal text-muted">· {siteIds.length} chosen</span>
      </legend>
      {sites.length >= SEARCHABLE_FROM && (
        <input
          type="search"
          aria-label="Search sites"
          placeholder="Search sites"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
          className={controlClass}
        />
      )}
      <div className="grid max-h-52 grid-cols-1 overflow-y-auto rounded-md border p-1 sm:grid-cols-2">
        {shown.map(({ id, name }) => (
          <label key={id} className="flex items-center gap-2 rounded px-2 py-1.5 hover:bg-sunken">
            <input
              type="checkbox"
              className="accent-accent"
              checked={siteIds.includes(id)}
              onChange={() => toggle(id)}
            />
            <span className="truncate">{name}</span>
          </label>
        ))}
        {shown.length === 0 && (
          <p className="px-2 py-1.5 text-muted">{search ? 'No site matches.' : 'Add a site first.'}</p>
        )}
      </div>
    </fieldset>
  );
}

export function GrantFields({ children, ...props }: Props): ReactNode {
  const { draft, onChange } = props;
  const isOwner = useCan('owner');
  return (
    <>
      <div className="grid grid-cols-1 gap-3 sm:grid-cols-2">
        {children}
        <SelectField
          label="Role"
          hint={roleTexts[draft.role].meaning}
          value={draft.role}
          onChange={({ target }) => onChange({ ...draft, role: target.value as Role })}
        >
          {Object.entries(roleTexts).map(([role, { label }]) => (
            <option key={role} value={role} disabled={role === 'owner' && !isOwner}>
              {label}
            </option>
          ))}
        </SelectField>
      </div>
      {draft.role === 'client' && <SitePicker {...props} />}
    </>
  );
}
