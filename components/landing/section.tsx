import type { ReactNode } from 'react';

interface Props {
  as?: 'h1' | 'h2';
  title: string;
  lead?: string;
  children: ReactNode;
}

export function Section({ as: Heading = 'h2', title, lead, children }: Props): ReactNode {
  return (
    <section className="mx-auto grid max-w-6xl grid-cols-1 gap-10 px-4 py-14 sm:px-6 sm:py-20">
      <header className="mx-auto grid max-w-2xl gap-3 text-center text-balance">
        <Heading className="text-3xl font-semibold tracking-tight sm:text-4xl">{title}</Heading>
        {lead && <p className="text-base leading-relaxed text-muted">{lead}</p>}
      </header>
      {children}
    </section>
  );
}

export function Questions({ questions }: { questions: [question: string, answer: string][] }): ReactNode {
  return (
    <dl className="divide-y">
      {questions.map(([question, answer]) => (
        <div key={question} className="grid gap-1 py-4 first:pt-0 last:pb-0">
          <dt className="text-base font-semibold">{question}</dt>
          <dd className="leading-relaxed text-muted">{answer}</dd>
        </div>
      ))}
    </dl>
  );
}
