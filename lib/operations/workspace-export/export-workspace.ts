import { Readable } from 'node:stream';
import { z } from 'zod';
import type { Actor } from '@/lib/platform/actor';
import { recordChange } from '@/lib/platform/audit';
import { today } from '@/lib/platform/clock';
import { AppError } from '@/lib/platform/errors';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { workspaceVerb } from '@/lib/platform/verb';
import { openReader } from '@/lib/traffic/downloads/cursor-reader';
import { zipDownload, type Download } from '@/lib/traffic/downloads/download';
import { factFiles } from './fact-files';
import { tableFiles } from './table-files';

const exportRate = { max: 5, seconds: 15 * 60, description: '5 exports of a workspace in 15 minutes' };

// Each export holds one of a process's few database connections for as long as it is being read.
const MAX_AT_ONCE = 3;
let running = 0;

const readMe = `Everything that Pagetide held for this workspace at one moment, without credentials.

facts/SITE/DATASET.csv
  Search Console and GA4 figures. A row covers the days from start to end, inclusive. "term" is a query, a traffic
  source, a device or a country, as the dataset's name says. An empty cell is unknown, not zero.
  Do not add datasets together. Within one, synced days and imported files may cover the same dates: "origin" and
  "slice_id" tell them apart, and tables/slices.jsonl gives each slice's filter and caveats.
  Text that a spreadsheet would run as a formula starts with an added apostrophe; tables/terms.jsonl has it exactly.

tables/TABLE.jsonl
  All else, one JSON object a line: sites, clusters, snapshots, briefings, keyword runs, members, the audit log and
  so on. "site_id" is a site's "id", and "site_key" its "key". Binary values are in base64.
`;

async function openArchive(actor: Actor): Promise<Download> {
  const { workspaceId } = actor;
  await spendRateLimit(`export:${workspaceId}`, exportRate);
  // It changes nothing, but an owner will want to know.
  await recordChange(actor, 'Exported the whole workspace');
  const reader = await openReader();
  try {
    const download = zipDownload(`pagetide-${today()}.zip`, {
      'README.txt': () => Readable.from([Buffer.from(readMe)]),
      ...(await factFiles(reader, workspaceId)),
      ...(await tableFiles(reader, workspaceId)),
    });
    download.body.once('close', reader.close);
    // Postgres has ended a stalled reader's session, and the download must not keep its place.
    reader.onLost((error) => download.body.destroy(error));
    return download;
  } catch (error) {
    reader.close();
    throw error;
  }
}

/** All of a workspace as one zip, made as it is read. It is open on every plan, also past a plan's limits. */
export const exportWorkspace = workspaceVerb({
  access: 'admin-read',
  input: z.object({}),
  async run(_input, { actor }): Promise<Download> {
    if (running >= MAX_AT_ONCE) {
      throw new AppError('rate_limited', 'Other exports are under way. Try again in a minute.', { retryAfter: 60 });
    }
    running++;
    try {
      const download = await openArchive(actor);
      download.body.once('close', () => running--);
      return download;
    } catch (error) {
      running--;
      throw error;
    }
  },
});
