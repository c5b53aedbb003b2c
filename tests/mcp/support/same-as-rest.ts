/** A list under the name that a tool gives it. */
const listed = (name) => async (answer) => {
  const { data, ...rest } = await answer;
  return { ...rest, [name]: data };
};

/**
 * For each tool, the REST answer that holds its figures: `(site, args, result)`, where `site.get` reads under the
 * site's path. A file in ../fixtures adds its own by exporting `sameAsRest`.
 */
export const sameAsRest = {
  async list_sites({ api }) {
    const { data } = await api.get('/sites');
    const sites = data.map(async (site) => ({ ...site, data: (await api.get(`/sites/${site.id}/data`)).sources }));
    return { sites: await Promise.all(sites) };
  },
  get_site: async ({ get }) => ({
    ...(await get('/data')),
    ...(await get('')),
    sources: (await get('/sources')).sources,
    clusters: (await get('/clusters')).data,
    annotations: (await get('/annotations')).data,
  }),
  get_job: ({ api }, { job_id }) => api.get(`/jobs/${job_id}`),
  async get_briefing({ get }) {
    const briefing = await get('/briefings/latest');
    return { ...briefing, markdown: briefing.markdown.replace(/\[([^\]]*)\]\(http[^)]*\)/g, '$1') };
  },
  async list_findings({ get }, { section }) {
    const briefing = await get('/briefings/latest');
    return { ...briefing, findings: briefing.findings.filter((finding) => finding.section === section) };
  },
  async get_cluster_performance({ get, values }, { cluster, order }) {
    const report = await get('/report');
    if (!cluster) return report;
    const pages = (await get('/pages', { cluster: values.clusterId, order })).data;
    return { ...report, clusters: report.clusters.filter(({ name }) => name === cluster), pages };
  },
  async get_diagnosis({ get, values }, { cluster, start, end }, { trend }) {
    const scope = { cluster: cluster && values.clusterId };
    const { drivers, ...diagnosis } = await get('/diagnosis', { ...scope, start, end });
    const withoutParts = Object.entries(drivers).map(([name, rows]) => [name, rows.map(({ parts, ...row }) => row)]);
    const { points } = await get('/trend', { ...scope, start: trend[0].start, end: diagnosis.end });
    return { ...diagnosis, drivers: Object.fromEntries(withoutParts), trend: points };
  },
  list_anomalies: ({ get }) => listed('anomalies')(get('/anomalies')),
  async get_page_detail({ get }, { page }) {
    const [{ id }] = (await get('/pages', { search: page })).data;
    const { notes, ...detail } = await get(`/pages/${id}`);
    const { points } = await get('/trend', { page: id, start: detail.start, end: detail.end });
    const { notes: _, ...profile } = await get('/page-profile', { pageId: id });
    return { ...detail, ...profile, trend: points, queries: (await get('/queries', { page: id })).data };
  },
  async get_query_detail({ get }, { query }) {
    const [row] = (await get('/queries', { search: query })).data;
    return { ...(await listed('pages')(get(`/queries/${row.id}`))), ...row };
  },
  get_search_analytics: ({ get }, { startDate: start, endDate: end, dimensions, rowLimit: limit }) =>
    listed('rows')(get('/search-analytics', { start, end, dimensions, limit })),
  get_ga4_report: async ({ get }, { startDate: start, endDate: end, metrics, dimensions }) => {
    // The tool's call has filled the cache.
    const { source, ...report } = await listed('rows')(get('/ga4-report', { start, end, metrics, dimensions }));
    return report;
  },
  compare_periods: ({ get }, { currentStart: start, currentEnd: end, previousStart, previousEnd, dimension }) =>
    listed('rows')(get('/search-comparison', { start, end, previousStart, previousEnd, dimension })),
  get_keyword_opportunities: ({ get }, { min_volume: minVolume, limit }) =>
    listed('opportunities')(get('/keywords/runs/latest/opportunities', { minVolume, limit })),
  get_keyword_map: async ({ get }, { mapping }) => ({
    ...(await get('/keywords/runs/latest')),
    groups: (await get('/keywords/runs/latest/groups', { mapping })).data,
  }),
  get_roadmap: async ({ get }) => ({
    items: (await get('/actions', { source: 'keywords' })).data.sort((a, b) => a.phase - b.phase),
  }),
  list_actions: ({ get }) => listed('actions')(get('/actions', { status: 'open', limit: 20 })),
  update_action_status: async ({ get }, { action_id, status }) => ({
    ...(await get('/actions')).data.find(({ id }) => id === action_id),
    status,
  }),
  add_action: async ({ get }, { title }) => (await get('/actions')).data.find((card) => card.title === title),
  plan_action: async ({ get }, { action_id }) => (await get('/actions')).data.find(({ id }) => id === action_id),
  create_site: ({ api }, _args, { id }) => api.get(`/sites/${id}`),
  update_site: ({ get }) => get(''),
  save_cluster: async ({ get }, { name, kind }) =>
    (await get(kind === 'queries' ? '/query-clusters' : '/clusters')).data.find((cluster) => cluster.name === name),
  create_annotation: async ({ get }, { title }) => (await get('/annotations')).data.find((row) => row.title === title),
  update_annotation: async ({ get }, { annotation_id }) =>
    (await get('/annotations')).data.find(({ id }) => id === annotation_id),
  list_pages: ({ get }, { sort, limit }) => listed('pages')(get('/pages', { sort, limit })),
  list_queries: ({ get, values }, { order }) =>
    listed('queries')(get('/queries', { cluster: values.clusterId, order })),
  list_opportunities: ({ get }) => listed('opportunities')(get('/opportunities')),
  list_annotations: ({ get }) => listed('annotations')(get('/annotations')),
  list_snapshots: ({ get }) => listed('snapshots')(get('/snapshots')),

  get_portfolio: ({ api }) => listed('sites')(api.get('/portfolio')),
  list_share_links: ({ get }) => listed('links')(get('/shares')),
  async get_plan_usage({ api }) {
    const { plan, sites, members } = await api.get('/billing');
    return {
      plan: plan.name,
      sites: { used: sites.length, limit: plan.sites },
      members: { used: members, limit: plan.members },
    };
  },
  list_credit_usage: ({ api }) => listed('entries')(api.get('/billing/credits')),
  list_members: ({ api }) => listed('members')(api.get('/members')),
  list_audit_log: ({ api }, { site, search }) =>
    listed('events')(api.get(`/audit-log?siteId=${site}&search=${search}`)),
  list_schedules: ({ get }) => listed('schedules')(get('/schedules')),
  list_deliveries: ({ get }) => listed('deliveries')(get('/deliveries')),
  preview_delivery: async ({ get }, { cadence }) => (await get('/deliveries/preview', { cadence })).email,

  get_site_audit: async ({ get }) => ({
    ...(await get('/audits/latest')),
    problems: (await get('/audits/latest/problems')).data,
  }),
  suggest_internal_links: ({ get }) => listed('links')(get('/audits/latest/links')),
  list_blog_analyses: ({ get }) => listed('analyses')(get('/blog-analyses')),
  analyze_page: ({ api }, args) => api.post('/content/analyze-page', args),
  analyze_content_page: ({ api }, args) => api.post('/content/analyze-content-page', args),
  generate_schema_org: ({ api }, args) => api.post('/content/generate-schema-org', args),
  generate_og_image_template: ({ api }, args) => api.post('/content/generate-og-image-template', args),
  get_article: ({ get }, { article_id }) => get(`/articles/${article_id}`),
  get_content_calendar: ({ get }, { month }) => get('/calendar', { month }),

  get_project: ({ get }) => get('/visibility'),
  get_visibility_metrics: ({ get }) => get('/visibility/metrics'),
  list_topics: ({ get }) => listed('topics')(get('/visibility/topics')),
  list_prompts: ({ get }) => listed('prompts')(get('/visibility/prompts')),
  get_prompt: ({ get }, { prompt_id }) => get(`/visibility/prompts/${prompt_id}`),
  get_prompt_responses: ({ get }, { prompt_id: promptId }) =>
    listed('responses')(get('/visibility/answers', { promptId, limit: 10 })),
  get_prompt_citations: async ({ get }, { prompt_id: promptId }) => ({
    domains: (await get('/visibility/citations/domains', { promptId })).data,
    urls: (await get('/visibility/citations/pages', { promptId })).data,
  }),
  get_competitor_rankings: ({ get }) => listed('rankings')(get('/visibility/rankings')),
  list_direct_competitors: ({ get }) => listed('competitors')(get('/visibility/competitors')),
};

const isRecord = (value) => value !== null && typeof value === 'object' && !Array.isArray(value);

/** `value` cut down to the fields that `other` has too, at every depth. Lists keep their length. */
export function sharedPart(value, other) {
  if (Array.isArray(value) && Array.isArray(other)) return value.map((item, index) => sharedPart(item, other[index]));
  if (!isRecord(value) || !isRecord(other)) return value;
  const shared = Object.keys(value).filter((key) => key in other);
  // With nothing in common there would be nothing to differ.
  return shared.length > 0 ? Object.fromEntries(shared.map((key) => [key, sharedPart(value[key], other[key])])) : value;
}

export function restReader({ api, path }) {
  return (rest, fields = {}) => {
    const given = Object.entries(fields).filter(([, value]) => value !== undefined);
    return api.get(`${path}${rest}?${new URLSearchParams(given)}`);
  };
}
