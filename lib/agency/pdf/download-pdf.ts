import { Readable } from 'node:stream';
import { z } from 'zod';
import { loadLogo } from '@/lib/accounts/branding/load-brand';
import { offLoop } from '@/lib/platform/off-loop';
import { siteVerb } from '@/lib/platform/verb';
import { Download } from '@/lib/traffic/downloads/download';
import { loadClientReport, type ClientReport } from '../sharing/client-report';

const renderPdf = offLoop('PDF', async (content: ClientReport): Promise<Uint8Array> => {
  // Loaded on first use: the font libraries are large.
  const { renderReport } = await import('./render-report');
  return renderReport(content, await loadLogo(content.brand.logoId));
});

export async function pdfOf(content: ClientReport): Promise<Download> {
  const pdf = Buffer.from(await renderPdf(content));
  const { site, report } = content;
  return new Download(`${site.host}-${report.start}-${report.end}.pdf`, 'application/pdf', Readable.from([pdf]));
}

export const downloadPdf = siteVerb({
  access: 'read',
  input: z.object({ snapshotId: z.string() }),
  run: async ({ snapshotId }, { site }): Promise<Download> => pdfOf(await loadClientReport(site, snapshotId)),
});
