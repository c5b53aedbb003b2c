import { findSite } from '@/lib/platform/verb';
import { readStored } from '../support/stored-rows';
import { query } from './cluster';

const OWN_SITES = '(select id from sites where workspace_id = $1)';
/** `$2` holds the jobs that the user started again. What they stored stays, beside the result that replaces it. */
const KEPT = 'job_id <> all($2::uuid[])';

const stored = {
  plan: `select workspaces.plan, status from workspaces join billing_accounts on workspace_id = id where id = $1`,
  planChanges: `select summary from audit_events where workspace_id = $1 and via = 'stripe'`,
  // A keyword run that was made again with embeddings has other topics, and their names are paid for once more.
  credits: `select action, bool_and(settled_at is not null) as settled, sum(charged * unit_cost)::float /
      case action when 'topicNames' then (select count(distinct summary ->> 'namingKey') from keyword_runs
        where site_id in ${OWN_SITES}) else 1 end as charged
    from credit_entries where workspace_id = $1 group by action`,
  imports: `select status, summary, (select count(*) from import_chunks where import_id = id) as chunks,
      (select count(*) from imported_keywords where import_id = id) as keywords
    from imports where site_id in ${OWN_SITES}`,
  sources: `select kind, progress, problem, strikes from site_sources where site_id in ${OWN_SITES}`,
  names: `select text from terms join sites on site_key = key where workspace_id = $1 union all
    select pages.host || path from pages join sites on site_key = key where workspace_id = $1`,
  clusters: `select name, patterns from clusters where site_id in ${OWN_SITES}`,
  snapshots: `select is_scheduled, report, writer, content from snapshots join briefings on snapshot_id = id
    where site_id in ${OWN_SITES} and ${KEPT}`,
  keywordRuns: `select summary, topics, roadmap,
      (select json_agg(keywords order by ordinal) from keyword_groups where run_id = id) as groups
    from keyword_runs where site_id in ${OWN_SITES} and ${KEPT}`,
  actions: `select source, key, title, status from actions where site_id in ${OWN_SITES}`,
  answers: `select engine, text, citations, position, sentiment from visibility_answers
    where site_id in ${OWN_SITES} and failure is null`,
  crawls: `select crawl_pages.url, depth, visit ->> 'outcome' as outcome, finished_at is not null as finished
    from crawls join crawl_pages on crawl_id = id where workspace_id = $1`,
  articles: `select title, markdown, version, sent_version, draft_problem, delivery_problem, published_url
    from articles where site_id in ${OWN_SITES}`,
  annotations: `select count(*) from annotations where site_id in ${OWN_SITES}`,
  // A message whose sending was cut short is logged as one that may have arrived. `mail` and `slack` show that it did.
  messages: `select channel, address, status in ('sent', 'unknown') as went
    from delivery_messages join deliveries on deliveries.id = delivery_id where site_id in ${OWN_SITES}`,
  unfinishedJobs: `select kind, status, error from jobs
    where workspace_id = $1 and status <> 'done' and not (status = 'failed' and id = any($2::uuid[]))`,
};

/** Ids and times differ from one workspace to the next, and nothing else may. */
const withoutIds = (value) =>
  JSON.stringify(value, (key, field) => (/^id$|Ids?$|[a-z]At$/.test(key) ? undefined : field)).replace(
    /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|(?<=\/(pages|queries)\/)\d+/g,
    'ID',
  );

/** What a workspace holds and what the outside has received, as sorted lines by subject. It empties the stand-ins. */
export async function endState({ user: { workspaceId, redone, api }, outside, urls }, sites) {
  const state = {};
  for (const [subject, text] of Object.entries(stored))
    state[subject] = await query(`with given as (select $1::uuid, $2::uuid[]) ${text}`, workspaceId, redone);
  state.facts = [];
  state.reports = [];
  for (const name of ['Files', 'Synced']) {
    const rows = await readStored(await findSite({ type: 'job', workspaceId }, sites[name].split('/').at(-1)));
    state.facts.push(...rows.map(({ slice, ...row }) => [name, slice.dataset, slice.start, slice.end, row]));
    // Once for each web process.
    for (const table of ['pages', 'queries'].flatMap((one) => urls.map(() => one)))
      state.reports.push(...(await api.get(`${sites[name]}/${table}`)).data);
  }
  const { data: problems } = await api.get(`${sites.Crawled}/audits/latest/problems?limit=1000`);
  state.problems = problems.map(({ url, check }) => [url, check]);
  state.posts = outside.wordpress.posts.splice(0);
  state.mail = outside.smtp.inbox.splice(0).map(({ recipients, subject }) => [recipients, subject]);
  state.slack = outside.slack.requests.splice(0).map(({ body }) => JSON.parse(body).text);
  return Object.fromEntries(Object.entries(state).map(([subject, rows]) => [subject, rows.map(withoutIds).sort()]));
}

/** The lines of `some` that `others` lacks, with repeats counted. */
function surplus(some, others) {
  const left = Map.groupBy(others, (line) => line);
  return some.filter((line) => left.get(line)?.pop() === undefined);
}

export function differences(clean, faulty) {
  return Object.keys(clean).flatMap((subject) => {
    const [lost, extra] = [surplus(clean[subject], faulty[subject]), surplus(faulty[subject], clean[subject])];
    if (lost.length + extra.length === 0) return [];
    let at = 0;
    while (at < lost[0]?.length && lost[0][at] === extra[0]?.[at]) at++;
    const example = ([line], sign) => (line ? `\n  ${sign} ${line.slice(Math.max(0, at - 80), at + 160)}` : '');
    return `${subject}: ${lost.length} lost, ${extra.length} extra${example(lost, '-')}${example(extra, '+')}`;
  });
}
