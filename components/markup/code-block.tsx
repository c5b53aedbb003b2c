import type { ReactNode } from 'react';
import { CopyButton } from '@/components/ui/copy-button';

export function CodeBlock({ label, code }: { label: string; code: string }): ReactNode {
  return (
    <figure className="min-w-0 rounded-md border">
      <figcaption className="flex items-center justify-between gap-3 border-b py-1.5 pr-1.5 pl-3 text-[13px] font-medium wrap-anywhere">
        {label}
        <CopyButton text={code} label="Copy" />
      </figcaption>
      <pre tabIndex={0} className="max-h-96 overflow-auto bg-sunken/50 p-3 text-xs leading-relaxed">
        {code}
      </pre>
    </figure>
  );
}
