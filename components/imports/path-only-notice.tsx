import type { ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';
import { listOf, plural } from '@/lib/analysis/format';
import type { ListedImport } from '@/lib/data/imports/import-view';

const NAMED = 3;

export function PathOnlyNotice({ imports }: { imports: ListedImport[] }): ReactNode {
  const names = imports.filter(({ isPathOnly }) => isPathOnly).map(({ files }) => files[0]?.name ?? 'An upload');
  if (names.length === 0) return null;
  const more = names.length > NAMED ? [plural(names.length - NAMED, 'more import')] : [];
  return (
    <Notice>
      {listOf([...names.slice(0, NAMED), ...more])} came in before Pagetide kept parameters and hash routes, so pages
      such as /?p=11 and /#/plans are merged under their path there. Uploads are not kept. If your site has such pages,
      upload the same files again, and they replace the old import. If one is from Universal Analytics, or is a renamed
      file from Bing, undo it first: it was taken for GA4 or Search Console.
    </Notice>
  );
}
