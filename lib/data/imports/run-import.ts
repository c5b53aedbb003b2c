import { database, transaction } from '@/db/connection';
import type { ImportRecord } from '@/db/schema/imports';
import type { Site } from '@/db/schema/sites';
import { plural } from '@/lib/analysis/format';
import { scopeOf } from '@/lib/analysis/site-scope';
import { AppError } from '@/lib/platform/errors';
import { logError } from '@/lib/platform/log';
import { findSite } from '@/lib/platform/verb';
import type { JobContext } from '@/lib/platform/queue/job-definition';
import { questionOf } from '@/lib/data/reader/faults';
import { readFiles } from '@/lib/data/reader/read-files';
import type { Row, Table } from '@/lib/data/reader/types';
import type { Answers } from './answers';
import { withSpooledFiles } from './chunk-store';
import { findImport } from './find-import';
import { toImportView, type ImportResult } from './import-view';
import { discardUploads } from './pending-imports';
import { planImport } from './plan/plan-import';
import { storePlan } from './store-plan';
import { passesOf } from './store-writes';

type Tick = (fraction: number, message: string) => void;

const READING_SHARE = 0.4;
const TICK_MS = 300;

/** Reports a few times a second without holding up the work, and stops the work once the worker has lost the job. */
function ticker({ signal, reportProgress }: JobContext): Tick {
  let last = 0;
  return (fraction, message) => {
    signal.throwIfAborted();
    if (Date.now() - last < TICK_MS) return;
    last = Date.now();
    reportProgress(Math.min(fraction, 0.99), message).catch((error: unknown) => logError('Import progress', error));
  };
}

function readAndStore(site: Site, record: ImportRecord, tick: Tick): Promise<ImportRecord> {
  const answers = record.answers as Answers;
  const onProgress = (fraction: number, file: string): void => tick(fraction * READING_SHARE, `Reading ${file}`);
  return withSpooledFiles(record, (files, replayFolder) =>
    readFiles(files, { ...answers, onProgress, replayFolder }, (reading) => {
      const plan = planImport(reading, scopeOf(site), answers);
      const allRows = [...passesOf(plan.writes).map(([first]) => first!.table), ...plan.lists].reduce(
        (sum, { rowCount }) => sum + rowCount,
        0,
      );
      let storedRows = 0;
      async function* rowsOf(table: Table): AsyncGenerator<Row[]> {
        for await (const rows of table.rows()) {
          yield rows;
          tick(READING_SHARE + ((1 - READING_SHARE) * (storedRows += rows.length)) / allRows, `Storing ${table.file}`);
        }
      }
      return transaction((tx) => storePlan(tx, { site, importId: record.id, plan }, rowsOf));
    }),
  );
}

/** Reads an upload and stores all of it or none. Its bytes are kept only while a question is open. */
export async function runImport(context: JobContext, importId: string): Promise<ImportResult> {
  const site = await findSite(context.actor, context.siteId ?? '');
  const record = await findImport(database(), site, importId);
  try {
    const stored = toImportView(record.status === 'done' ? record : await readAndStore(site, record, ticker(context)));
    const unchanged = stored.id !== importId;
    const rows = stored.tables.reduce((sum, table) => sum + table.rows, 0);
    const message = unchanged
      ? 'These files were already imported, so nothing changed.'
      : `Imported ${plural(rows, 'row')} from ${plural(stored.tables.length, 'table')}.`;
    return { ...stored, unchanged, message };
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    const question = questionOf(error);
    if (question) throw new AppError(error.code, error.message, { importId, question });
    await discardUploads(importId);
    throw error;
  }
}
