import { legibleOn } from '@/lib/analysis/color';
import { formatDate, formatMoney, formatPeriod } from '@/lib/analysis/format';
import { comparisonText } from '@/lib/analysis/report-columns';
import type { Brand } from '@/lib/accounts/branding/load-brand';
import { colors, Sheet } from './sheet';
import { drawFindings, drawOpening } from './briefing';
import type { ClientReport } from '../sharing/client-report';
import { drawClusterBars } from './cluster-bars';
import { drawClusterTable } from './cluster-table';
import { drawCharts, drawTiles } from './figures';
import { drawQueryClusterTable } from './query-cluster-table';

const LOGO_BOX: [number, number] = [140, 30];

function drawMasthead(sheet: Sheet, brand: Brand, logo: Buffer | null, color: string): void {
  if (logo) sheet.document.image(logo, sheet.left, sheet.top - 6, { fit: LOGO_BOX, valign: 'center' });
  const beside = logo ? ({ left: sheet.left + LOGO_BOX[0] + 10, align: 'right' } as const) : {};
  sheet.write(brand.name, { size: 12, isBold: true, color, ...beside });
  sheet.top += 22;
}

export async function renderReport(content: ClientReport, logo: Buffer | null): Promise<Buffer> {
  const { brand, site, report, briefing, analyzedAt } = content;
  const color = legibleOn('#ffffff', brand.color);
  const period = formatPeriod(report);
  const sheet = await Sheet.open(
    { title: `${site.name}: ${period}`, author: brand.name },
    JSON.stringify([
      brand.name,
      site,
      [...report.clusters, ...report.queryClusters].map(({ name }) => name),
      report.queryReconciliation?.notes,
      formatMoney(1000, report.currency),
      briefing,
    ]),
  );

  drawMasthead(sheet, brand, logo, color);
  sheet.write(site.name, { size: 21, isBold: true });
  sheet.write(`${period} · ${comparisonText(report)}`, { color: colors.muted });
  sheet.top += 12;
  drawOpening(sheet, briefing, color);
  sheet.top += 14;
  drawTiles(sheet, report);
  if (!drawCharts(sheet, content, color)) drawClusterBars(sheet, report, color);
  drawClusterTable(sheet, report);
  drawQueryClusterTable(sheet, report);
  drawFindings(sheet, briefing, color);

  return sheet.finish((page, count) => {
    const { width, height } = sheet.document.page;
    const small = { size: 7.5, color: colors.muted };
    sheet.document.rect(0, 0, width, 6).fill(brand.color);
    sheet.place(`${site.host} · Analyzed ${formatDate(analyzedAt)}`, height - 38, { ...small, width: 420 });
    sheet.place(`Page ${page} of ${count}`, height - 38, { ...small, align: 'right' });
  });
}
