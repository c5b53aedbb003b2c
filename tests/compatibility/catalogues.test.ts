import { expect, it } from 'vitest';
import { breakingChanges } from './breaking-changes';
import { currentCatalogues, promised } from './catalogues';

it('keeps every promise of the REST and MCP catalogues', async () => {
  const advice = 'If a break is meant: npm run snapshot:catalogues -- --accept-breaks';
  expect(breakingChanges(promised(), await currentCatalogues()), advice).toEqual([]);
});

/** Edits a copy of the real snapshot. */
function changesAfter(edit) {
  const changed = promised();
  const { entries, models } = changed;
  const site = entries['POST /sites'].input.properties.body.properties['application/json'];
  const kind = entries['GET /sites/{siteId}/jobs'].input.properties.kind;
  edit({ entries, models, site, kind, tool: entries['tool get_job'], job: models.Job });
  return breakingChanges(promised(), changed).join('\n');
}

const firstField = (schema) => Object.keys(schema.properties)[0];

it.each([
  [/^GET \/workspace was removed$/, ({ entries }) => delete entries['GET /workspace']],
  [/^tool get_job was removed$/, ({ entries }) => delete entries['tool get_job']],
  [
    /default tools: output.list_sites was removed/,
    ({ entries }) => delete entries['default tools'].output.properties.list_sites,
  ],
  [/get_job: input.\w+ was removed/, ({ tool }) => delete tool.input.properties[firstField(tool.input)]],
  [/get_job: output.\w+ was removed/, ({ tool }) => delete tool.output.properties[firstField(tool.output)]],
  [/GET \/jobs\/.*progress was removed/, ({ job }) => delete job.properties.progress],
  [/jobs: output.*data\[\].progress may now be absent/, ({ job }) => (job.required = [])],
  [/progress may now be null/, ({ job }) => (job.properties.progress.type = ['number', 'null'])],
  [/progress can no longer be number/, ({ job }) => (job.properties.progress.type = 'string')],
  [/businessContext is now required/, ({ site }) => site.required.push('businessContext')],
  [/name has a stricter maxLength/, ({ site }) => (site.properties.name.maxLength = 5)],
  [/name can no longer be string/, ({ site }) => (site.properties.name.enum = ['one'])],
  [/kind can no longer be "import"/, ({ kind }) => (kind.enum = kind.enum.filter((name) => name !== 'import'))],
  [/POST \/sites: output.201 was removed/, ({ entries }) => (entries['POST /sites'].output.properties = { 200: {} })],
  [/^Error.error was removed$/, ({ models }) => delete models.Error.properties.error],
])('notices that %s', (change, edit) => {
  expect(changesAfter(edit)).toMatch(change);
});

it('lets additions and loosenings through', () => {
  const changes = changesAfter(({ entries, site, kind, tool, job }) => {
    entries['GET /new'] = entries['GET /workspace'];
    tool.input.properties.optional = { type: 'string' };
    job.properties.more = { type: 'string' };
    job.required.push('more');
    job.properties.status.enum.push('paused');
    kind.enum.push('new');
    site.required = [];
    site.properties.name = { type: ['string', 'number'] };
  });
  expect(changes).toBe('');
});
