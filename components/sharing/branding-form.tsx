'use client';

import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { TextField } from '@/components/ui/field';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import type { BrandingView } from '@/lib/accounts/branding/branding';
import { brandAccent, BrandMark } from './brand-mark';

const MAX_LOGO_BYTES = 700 * 1024;
const isColor = (text: string): boolean => /^#[\da-f]{6}$/i.test(text);

export function BrandingForm({ branding }: { branding: BrandingView }): ReactNode {
  const { run, busy, error } = useAction();
  const [name, setName] = useState(branding.name);
  const [color, setColor] = useState(branding.color);
  /** Undefined keeps the stored logo, and null removes it. */
  const [logo, setLogo] = useState<string | null>();
  const [logoError, setLogoError] = useState<string | null>(null);
  const shownLogo = logo === undefined ? branding.logoId && `/logos/${branding.logoId}` : logo;
  const shownColor = isColor(color) ? color : branding.color;
  const isSaved = branding.isInUse && name === branding.name && color === branding.color && logo === undefined;

  function choose(file: File | undefined): void {
    const isTooLarge = (file?.size ?? 0) > MAX_LOGO_BYTES;
    setLogoError(isTooLarge ? 'A logo may be at most 700 kB.' : null);
    if (!file || isTooLarge) return;
    const reader = new FileReader();
    reader.onload = () => setLogo(reader.result as string);
    reader.readAsDataURL(file);
  }

  return (
    <Card>
      <form
        className="grid grid-cols-1 gap-4"
        onSubmit={(event) => {
          event.preventDefault();
          run(() => callApi('PUT', '/branding', { name, color, logo }).then(() => setLogo(undefined)));
        }}
      >
        <figure
          aria-label="Preview"
          className="flex h-16 items-center rounded-md border border-t-4 px-4"
          style={{ ...brandAccent(shownColor), borderTopColor: shownColor }}
        >
          <BrandMark name={name} logo={shownLogo} />
        </figure>
        <div className="grid items-end gap-3 sm:grid-cols-[1fr_auto]">
          <TextField
            label="Name"
            required
            maxLength={80}
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
          <div className="flex items-end gap-2">
            <TextField
              label="Color"
              required
              size={9}
              value={color}
              onChange={({ target }) => setColor(target.value.trim().toLowerCase())}
            />
            <input
              type="color"
              aria-label="Pick from a palette"
              value={shownColor}
              onChange={({ target }) => setColor(target.value)}
              className="size-[34px] shrink-0 rounded-md"
            />
          </div>
        </div>
        <TextField
          label="Logo"
          type="file"
          accept="image/png,image/jpeg,image/webp,image/gif,image/svg+xml"
          hint="PNG, JPEG, WebP, GIF or SVG, up to 700 kB. It is shown on white."
          className="file:mr-3 file:font-medium file:text-accent"
          onChange={({ target }) => choose(target.files?.[0])}
        />
        <ErrorNotice message={logoError ?? error} />
        {isSaved && <Notice tone="good">Shared reports, PDFs and emailed briefings carry this brand.</Notice>}
        <div className="flex flex-wrap gap-2">
          <Button type="submit" variant="primary" busy={busy}>
            Save branding
          </Button>
          {shownLogo && <Button onClick={() => setLogo(null)}>Remove the logo</Button>}
          {branding.isInUse && (
            <ConfirmButton
              variant="quiet"
              confirmLabel="Remove the branding"
              onConfirm={() => run(() => callApi('DELETE', '/branding'))}
            >
              Use Pagetide’s
            </ConfirmButton>
          )}
        </div>
      </form>
    </Card>
  );
}
