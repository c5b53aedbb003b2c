import type { Settings } from '@/lib/platform/settings';

export interface LegalSection {
  heading: string;
  /** Paragraphs, and lists as arrays. All are plain text. */
  body: (string | string[])[];
  links?: { label: string; href: string }[];
}

export interface LegalDocument {
  title: string;
  lead: string;
  sections: LegalSection[];
}

export function introduction({ PAGETIDE_OPERATOR_NAME: name }: Settings, address: string): string {
  const { host } = new URL(address);
  return name
    ? `${name} (“we”) runs the Pagetide service at ${host}.`
    : `“We” are whoever runs the Pagetide service at ${host}.`;
}

export function contactSection({ PAGETIDE_OPERATOR_EMAIL: email }: Settings): LegalSection {
  return email
    ? {
        heading: 'Contact',
        body: ['Send questions and requests to us.'],
        links: [{ label: email, href: `mailto:${email}` }],
      }
    : { heading: 'Contact', body: ['Send questions and requests to whoever gave you access to this service.'] };
}

/** Where the operator's own document is. One that points back at the built-in page would redirect for ever. */
export function replacementFor(builtIn: string, own: string | undefined): string | undefined {
  const url = own ? new URL(own) : undefined;
  return url && url.origin + url.pathname.replace(/\/$/, '') !== builtIn ? url.href : undefined;
}
