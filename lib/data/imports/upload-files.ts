import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction } from '@/db/connection';
import { imports } from '@/db/schema/imports';
import { requireActiveSite } from '@/lib/accounts/billing/paused-sites';
import { AppError } from '@/lib/platform/errors';
import { parseInput } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import type { JobTicket } from '@/lib/platform/queue/enqueue-job';
import { answersSchema, type Answers } from './answers';
import { discardUploads, queueImport } from './pending-imports';
import { notAForm, receiveForm } from './receive-form';

function answersIn({ columns, ...fields }: Record<string, string>): Answers {
  let mapping: unknown = columns;
  try {
    mapping &&= JSON.parse(columns!);
  } catch {
    // Left as text, which the schema refuses with an example of the right form.
  }
  return parseInput(answersSchema, { ...fields, columns: mapping });
}

/** Takes the request unread, so that the site and the caller's role are checked before any of the body is. */
export const uploadFiles = siteVerb({
  access: 'write',
  input: z.object({ request: z.custom<Request>() }),
  async run({ request }, { site, auditAs }): Promise<JobTicket> {
    if (site.isSample) {
      throw new AppError('bad_input', 'The sample site holds generated data only. Add your own site and import there.');
    }
    await requireActiveSite(site);
    await discardUploads();
    const [created] = await database().insert(imports).values({ siteId: site.id, status: 'receiving' }).returning();
    const importId = created!.id;
    try {
      const { files, fields } = await receiveForm(request, importId);
      if (files.length === 0) throw notAForm();
      const answers = answersIn(fields);
      auditAs(`Uploaded ${files.map(({ name }) => name).join(', ')}`);
      return await transaction(async (tx) => {
        await tx.update(imports).set({ files }).where(eq(imports.id, importId));
        return queueImport(tx, site, importId, answers);
      });
    } catch (error) {
      await discardUploads(importId);
      throw error;
    }
  },
});
