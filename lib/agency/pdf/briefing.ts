import type { BriefingText } from '@/lib/advice/briefings/get-briefing';
import {
  remarkLabels,
  sinceTitle,
  stepsOf,
  STEPS_TITLE,
  type Remark,
  type Segment,
} from '@/lib/advice/pure/briefing/briefing';
import { sectionTitles } from '@/lib/advice/pure/findings/finding';
import { colors, type Sheet } from './sheet';
import type { Span } from './typesetter';

const priorityColors = { P0: colors.bad, P1: colors.warn, P2: colors.muted };

const spansOf = (segments: Segment[]): Span[] =>
  segments.map(({ text, evidence }) => ({ text, isBold: Boolean(evidence) }));

const remarkSpans = ({ kind, text }: Remark): Span[] => [
  { text: `${remarkLabels[kind]}: `, isBold: true, color: colors.muted },
  { text, color: colors.muted },
];

function writeLines(sheet: Sheet, lines: Span[][]): void {
  for (const line of lines.filter((spans) => spans.length > 0)) {
    sheet.top += 2;
    sheet.write(line);
  }
}

export function drawOpening(sheet: Sheet, briefing: BriefingText, color: string): void {
  sheet.write(spansOf(briefing.summary), { size: 10.5 });
  for (const { statement, remark } of briefing.opening?.highlights ?? [])
    writeLines(sheet, [spansOf(statement), remark ? remarkSpans(remark) : []]);
  const steps = stepsOf(briefing).map(({ action }, index) => [
    { text: `${index + 1}. `, isBold: true, color },
    ...spansOf(action ?? []),
  ]);
  if (steps.length === 0) return;
  sheet.top += 6;
  writeLines(sheet, [[{ text: STEPS_TITLE, isBold: true, color }], ...steps]);
}

export function drawFindings(sheet: Sheet, { opening, items, notes, byline }: BriefingText, color: string): void {
  if (opening?.since) {
    sheet.heading(sinceTitle(opening.since), 30);
    writeLines(
      sheet,
      opening.since.lines.map((text) => [{ text }]),
    );
  }
  for (const [section, own] of Map.groupBy(items, (item) => item.section)) {
    for (const [index, { priority, title, body, details = [], action, remarks = [] }] of own.entries()) {
      const mark = priority ? [{ text: `${priority} `, color: priorityColors[priority] }] : [];
      const lines = [
        spansOf(body),
        ...details.map((detail) => [{ text: '• ' }, ...spansOf(detail)]),
        ...(action ? [[{ text: 'What to do: ', isBold: true, color }, ...spansOf(action)]] : []),
        ...remarks.map(remarkSpans),
      ];
      const height = lines.reduce((total, line) => total + 2 + sheet.heightOf(line), 22);
      if (index === 0) sheet.heading(sectionTitles[section], height);
      sheet.makeRoom(height);
      sheet.write([...mark, { text: title }], { size: 10, isBold: true });
      writeLines(sheet, lines);
      sheet.top += 7;
    }
  }
  sheet.heading('About the data', 30);
  for (const line of [...notes.map(({ message }) => message), byline]) {
    sheet.write(line, { size: 8, color: colors.muted });
    sheet.top += 3;
  }
}
