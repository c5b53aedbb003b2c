import type { ReactNode } from 'react';
import type { LegalDocument } from '@/lib/operations/legal/legal-document';

export function LegalPage({ title, lead, sections }: LegalDocument): ReactNode {
  return (
    <article className="mx-auto grid max-w-2xl grid-cols-1 gap-8 px-4 py-14 text-[15px] leading-relaxed wrap-anywhere sm:px-6">
      <header className="grid gap-3">
        <h1 className="text-3xl font-semibold tracking-tight">{title}</h1>
        <p className="text-muted">{lead}</p>
      </header>
      {sections.map(({ heading, body, links = [] }) => (
        <section key={heading} className="grid gap-3">
          <h2 className="text-lg font-semibold tracking-tight">{heading}</h2>
          {body.map((block, index) =>
            typeof block === 'string' ? (
              <p key={index}>{block}</p>
            ) : (
              <ul key={index} className="list-disc space-y-1.5 pl-5">
                {block.map((item) => (
                  <li key={item}>{item}</li>
                ))}
              </ul>
            ),
          )}
          {links.map(({ label, href }) => (
            <a key={href} href={href} className="link justify-self-start">
              {label}
            </a>
          ))}
        </section>
      ))}
    </article>
  );
}
