import type { Segment } from '@/lib/advice/pure/briefing/briefing';
import { legibleOn } from '@/lib/analysis/color';
import { sectionTitles } from '@/lib/advice/pure/findings/finding';
import { formatDate, formatPeriod } from '@/lib/analysis/format';
import { comparisonText } from '@/lib/analysis/report-columns';
import type { Brand } from '@/lib/accounts/branding/load-brand';
import type { BriefingText } from '@/lib/advice/briefings/get-briefing';
import { colors, Sheet } from './sheet';
import type { Span } from './typesetter';
import type { ClientReport } from '../sharing/client-report';
import { drawClusterBars } from './cluster-bars';
import { drawClusterTable } from './cluster-table';
import { drawCharts, drawTiles } from './figures';

const priorityColors = { P0: colors.bad, P1: colors.warn, P2: colors.muted };
const LOGO_BOX: [number, number] = [140, 30];

const spansOf = (segments: Segment[]): Span[] =>
  segments.map(({ text, evidence }) => ({ text, isBold: Boolean(evidence) }));

function drawMasthead(sheet: Sheet, brand: Brand, logo: Buffer | null, color: string): void {
  if (logo) sheet.document.image(logo, sheet.left, sheet.top - 6, { fit: LOGO_BOX, valign: 'center' });
  const beside = logo ? ({ left: sheet.left + LOGO_BOX[0] + 10, align: 'right' } as const) : {};
  sheet.write(brand.name, { size: 12, isBold: true, color, ...beside });
  sheet.top += 22;
}

function drawBriefing(sheet: Sheet, { items, notes, byline }: BriefingText, color: string): void {
  for (const [section, own] of Map.groupBy(items, (item) => item.section)) {
    for (const [index, { priority, title, body, action }] of own.entries()) {
      const mark = priority ? [{ text: `${priority} `, color: priorityColors[priority] }] : [];
      const step = action && [{ text: 'What to do: ', isBold: true, color }, ...spansOf(action)];
      const height = 24 + sheet.heightOf(spansOf(body)) + (step ? sheet.heightOf(step) : 0);
      if (index === 0) sheet.heading(sectionTitles[section], height);
      sheet.makeRoom(height);
      sheet.write([...mark, { text: title }], { size: 10, isBold: true });
      sheet.write(spansOf(body));
      sheet.top += 2;
      if (step) sheet.write(step);
      sheet.top += 7;
    }
  }
  sheet.heading('About the data', 30);
  for (const line of [...notes.map(({ message }) => message), byline]) {
    sheet.write(line, { size: 8, color: colors.muted });
    sheet.top += 3;
  }
}

export async function renderReport(content: ClientReport, logo: Buffer | null): Promise<Buffer> {
  const { brand, site, report, briefing, analyzedAt } = content;
  const color = legibleOn('#ffffff', brand.color);
  const period = formatPeriod(report);
  const sheet = await Sheet.open(
    { title: `${site.name}: ${period}`, author: brand.name },
    JSON.stringify([brand.name, site, report.clusters.map(({ name }) => name), briefing]),
  );

  drawMasthead(sheet, brand, logo, color);
  sheet.write(site.name, { size: 21, isBold: true });
  sheet.write(`${period} · ${comparisonText(report)}`, { color: colors.muted });
  sheet.top += 12;
  sheet.write(spansOf(briefing.summary), { size: 10.5 });
  sheet.top += 14;
  drawTiles(sheet, report);
  if (!drawCharts(sheet, content, color)) drawClusterBars(sheet, report, color);
  drawClusterTable(sheet, report);
  drawBriefing(sheet, briefing, color);

  return sheet.finish((page, count) => {
    const { width, height } = sheet.document.page;
    const small = { size: 7.5, color: colors.muted };
    sheet.document.rect(0, 0, width, 6).fill(brand.color);
    sheet.place(`${site.host} · Analyzed ${formatDate(analyzedAt)}`, height - 38, { ...small, width: 420 });
    sheet.place(`Page ${page} of ${count}`, height - 38, { ...small, align: 'right' });
  });
}
