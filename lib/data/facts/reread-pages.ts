import type { Transaction } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { refold } from './refold';
import { beginFactChange } from './remove-slices';
import { countLeftOut, recountSightings } from './survey-slices';

/** Applies a change of the site's scope, parameters or moves to all that it has stored. */
export async function rereadPages(tx: Transaction, site: Site): Promise<void> {
  await beginFactChange(tx, site);
  if ((await refold(tx, site)).isScopeChanged) await countLeftOut(tx, site);
}

/** After facts were removed, what they showed about parameters and letter case no longer counts. */
export async function forgetRemovedRows(tx: Transaction, site: Site): Promise<void> {
  await recountSightings(tx, site);
  await rereadPages(tx, site);
}
