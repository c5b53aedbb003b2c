import { Readable } from 'node:stream';
import { z } from 'zod';
import { loadLogo } from '@/lib/branding/load-brand';
import { siteVerb } from '@/lib/core/verb';
import { Download } from '@/lib/exports/download';
import { loadClientReport, type ClientReport } from './client-report';

export async function pdfOf(content: ClientReport): Promise<Download> {
  // Loaded on first use: the font libraries are large.
  const { renderReport } = await import('./pdf/render-report');
  const pdf = await renderReport(content, await loadLogo(content.brand.logoId));
  const { site, report } = content;
  return new Download(`${site.host}-${report.start}-${report.end}.pdf`, 'application/pdf', Readable.from([pdf]));
}

export const downloadPdf = siteVerb({
  access: 'read',
  input: z.object({ snapshotId: z.string() }),
  run: async ({ snapshotId }, { site }): Promise<Download> => pdfOf(await loadClientReport(site, snapshotId)),
});
