import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { hasRestartedSince } from '@/db/outage';
import { analysisJob } from '@/lib/jobs/analysis-job';
import { syncJob } from '@/lib/jobs/sync-job';
import { runJob } from '@/lib/jobs/run-job';
import { draft, json, startClaude } from '../standins/claude';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { writeDailyClicks } from '../support/two-periods';
import { connectedSite, query, searchOnly, withGoogle } from '../data/sync/support';

// The quick counterparts of what `npm run test:faults` does to real processes.
withDatabase();

const attempt = (definition, { jobId }) =>
  runJob(definition, jobId, { signal: new AbortController().signal, isLast: true });
const reopen = ({ jobId }) => query(`update jobs set status = 'running' where id = $1`, jobId);

describe('a job that runs again after a crash', () => {
  it('ends a sync with one analysis', async () => {
    await withGoogle();
    const { api, path, choose } = await connectedSite();
    const ticket = await choose(searchOnly);
    await attempt(syncJob, ticket);
    await reopen(ticket);
    await attempt(syncJob, ticket);
    const { data: analyses } = await api.get(`${path}/jobs?kind=analysis`);
    expect(analyses.map(({ id }) => id)).toEqual([(await api.finished(ticket)).result.analysisJobId]);
  });

  it('adds no second set of clusters, though Claude would now name others', async () => {
    const claude = await startClaude();
    onTestFinished(claude.stop);
    for (const [name, value] of Object.entries(claude.env)) vi.stubEnv(name, value);
    const folders = ['blog', 'shop'];
    const suggest = (name) => json({ clusters: [{ name, patterns: [`/${name}/*`], reason: 'It matters.' }] });
    claude.replyWith((data) => (data.findings ? draft()(data) : suggest(folders.shift())));
    const { api, path, write } = await newSite();
    await writeDailyClicks(write, { '/blog/a': [9, 5], '/blog/b': [9, 5], '/shop/a': [7, 7], '/shop/b': [7, 7] });
    const ticket = await api.post(`${path}/analyses`, { autoConfigure: true });
    await attempt(analysisJob, ticket);
    await query('delete from snapshots where job_id = $1', ticket.jobId);
    await reopen(ticket);
    await attempt(analysisJob, ticket);
    expect((await api.get(`${path}/snapshots/latest`)).clusters.map(({ name }) => name)).toEqual(['blog']);
  });
});

it('tells work that the database’s start interrupted from work that began after it', async () => {
  expect([await hasRestartedSince(0), await hasRestartedSince(Date.now())]).toEqual([true, false]);
});
