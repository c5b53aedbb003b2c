import { readdirSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { closeDatabase, database } from '@/db/connection';
import { migrateDatabase } from '@/db/migrate';
import { installQueues } from '@/lib/platform/queue/boss';
import { createDatabase } from '../../support/database';

it('applies each migration once when several connections start on an empty database together', async () => {
  process.env.DATABASE_URL = await createDatabase('template0');
  onTestFinished(closeDatabase);
  await Promise.all(Array.from({ length: 4 }, () => migrateDatabase(installQueues)));
  const { rows } = await database().$client.query('select hash from drizzle.__drizzle_migrations');
  expect(rows).toHaveLength(readdirSync('db/migrations').filter((name) => name.endsWith('.sql')).length);
});
