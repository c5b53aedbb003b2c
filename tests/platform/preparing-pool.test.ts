import { eq, inArray } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { expect, it } from 'vitest';
import { PreparingPool } from '@/db/preparing-pool';
import { sites } from '@/db/schema/sites';
import { withDatabase } from '../support/database';

withDatabase();

it('prepares a plain select once for all its values, and no select over a long list', async () => {
  const pool = new PreparingPool({ connectionString: process.env.DATABASE_URL, max: 1 });
  const db = drizzle(pool, { casing: 'snake_case' });
  for (const key of [1, 2, 3]) await db.select({ id: sites.id }).from(sites).where(eq(sites.key, key));
  await db
    .select({ id: sites.id })
    .from(sites)
    .where(inArray(sites.key, [...Array(20).keys()]));
  const { rows } = await pool.query('select (generic_plans + custom_plans)::int as runs from pg_prepared_statements');
  await pool.end();
  expect(rows).toEqual([{ runs: 3 }]);
});
