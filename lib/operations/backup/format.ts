// A backup is a zip archive: the manifest, and each table in the text format of COPY.
import { z } from 'zod';

export const MANIFEST = 'pagetide-backup.json';
export const FORMAT = 1;

export const entryFor = (table: string): string => `tables/${table}.tsv`;

export const manifestSchema = z.object({
  format: z.literal(FORMAT),
  /** The release that wrote it. */
  version: z.string(),
  schemaVersion: z.int().positive(),
  createdAt: z.string(),
  /** Opens the sealed values in the tables. */
  secret: z.string().min(32),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string().regex(/^\d+$/) })),
});

export type Manifest = z.infer<typeof manifestSchema>;

export type TableShape = Manifest['tables'][number];

/** What a backup or a restore moved. */
export interface Moved {
  createdAt: string;
  tables: number;
  rows: number;
}
