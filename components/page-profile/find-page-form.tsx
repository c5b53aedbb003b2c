import Form from 'next/form';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { controlClass } from '@/components/ui/field';

export function FindPageForm({ siteId }: { siteId: string }): ReactNode {
  return (
    <Form action={`/sites/${siteId}/pages/find`} className="flex max-w-full gap-2">
      <input
        name="page"
        required
        maxLength={2000}
        aria-label="Address or path of a page"
        placeholder="Address or path of a page"
        className={`h-8 w-56 min-w-0 ${controlClass}`}
      />
      <Button type="submit">Look up</Button>
    </Form>
  );
}
