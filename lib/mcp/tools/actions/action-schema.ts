import { z } from 'zod';
import { statusField } from '@/lib/traffic/actions/action';
import { figure } from '../../schemas';

export const action = z.object({
  id: z.string(),
  source: z.string().describe('The feature that proposed it.'),
  kind: z.string(),
  title: z.string(),
  detail: z.string(),
  guide: z.string().nullable().optional().describe('Markdown.'),
  status: statusField,
  priority: z.string(),
  effort: z.string(),
  impact: z.number().describe('From 0 to 1.'),
  estimatedClicks: figure.describe('More clicks a month, if it works.'),
  phase: figure.describe('Due within this many days.'),
  patterns: z.array(z.string()).describe('The pages that it changes.'),
  tasks: z.array(z.object({ text: z.string(), seenDoneAt: z.string().optional() })),
  assigneeId: z.string().nullable(),
  dueDate: z.string().nullable(),
  completedAt: z.string().nullable(),
  annotationId: z.string().nullable().describe('Set once its effect is being measured.'),
});
