import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button';

export function PdfLink({ href }: { href: string }): ReactNode {
  return (
    <a href={href} aria-label="Download as PDF" className={`${buttonClass()} print:hidden`}>
      <Download aria-hidden /> PDF
    </a>
  );
}
