type Wording = [summary: string, description?: string, fileTypes?: string[]];

const ONLY_SENT = 'Changes only the fields sent.';
const VIEW = 'Live for the default period or for `start` and `end`, or as stored in a `snapshot`.';
const SCOPE = 'Narrow it with the id of a `cluster`, a `page` or a `query`.';
const [CSV, ZIP] = [['text/csv'], ['application/zip']];

/** Under /sites/{siteId}. */
const onSite: Record<string, Wording> = {
  'PUT ': ['Update site', ONLY_SENT],
  'DELETE ': ['Delete site', 'Erases it with all its data, for good.'],
  'GET /data': ['Get data status', 'What is stored, and through which day for each source.'],
  'GET /jobs': ['List jobs', 'Newest first.'],
  'POST /imports': [
    'Upload exports',
    'Files sent together are one export. The same file twice never doubles a figure.',
  ],
  'POST /imports/{importId}/answers': [
    'Answer an import’s question',
    'Reads the upload again, without sending it twice.',
  ],
  'DELETE /imports/{importId}': ['Undo import', 'Removes what it stored, or discards one that is pending.'],
  'GET /sources': ['Get Google sources'],
  'PUT /sources': ['Choose Google sources', 'Starts the backfill. A property left out stays as it is; null stops it.'],
  'DELETE /sources': ['Stop syncing'],
  'POST /syncs': ['Start sync', 'With `start` and `end`, pulls those days afresh.'],
  'POST /clusters/bulk': ['Create several clusters', 'All or none.'],
  'POST /clusters/copy': ['Copy clusters from another site'],
  'POST /clusters/suggest': ['Suggest clusters', 'Stores nothing. 400 for a site with no page data.'],
  'POST /clusters/preview': ['Preview patterns', 'The pages that they match, and their overlap with other clusters.'],
  'PUT /clusters/{clusterId}': ['Update cluster', ONLY_SENT],
  'POST /analyses': [
    'Start analysis',
    'The job writes a snapshot and its briefing, and gives `{snapshotId}` as its result.',
  ],
  'GET /snapshots': ['List snapshots', 'Newest first.'],
  'GET /snapshots/{snapshotId}': ['Get snapshot', 'Totals and clusters as they were at an analysis. It never changes.'],
  'GET /briefings/{snapshotId}': ['Get briefing', 'As Markdown, and as findings with the evidence for each figure.'],
  'GET /report': ['Get totals and clusters', VIEW],
  'GET /trend': ['Get figures by day', SCOPE],
  'GET /pages': ['List pages', `${VIEW} \`cluster\` is an id, or \`unclustered\`.`],
  'GET /pages/{pageId}': ['Get page', 'With its clusters, and its landings by source.'],
  'GET /pages/{pageId}/similar-queries': [
    'List similar queries',
    'Site-wide queries that share words with its address.',
  ],
  'GET /queries': ['List queries', `${VIEW} Narrow it with the id of a \`cluster\` or a \`page\`.`],
  'GET /diagnosis': ['Explain a change in clicks', `The causes add up to the change exactly. ${SCOPE}`],
  'GET /anomalies': ['List anomalies', `Sudden drops and spikes, newest first. ${SCOPE}`],
  'GET /weeks': ['List figures by week', SCOPE],
  'GET /brand': ['Get brand queries', 'The automatic brand terms, and the top queries that count as brand.'],
  'GET /timeline': ['Get timeline', 'Google’s updates, its reporting faults and your own changes, for charts.'],
  'GET /annotations': ['List changes', 'What you changed on the site, each with its measured lift.'],
  'POST /annotations': ['Log a change'],
  'PUT /annotations/{annotationId}': ['Update a change', ONLY_SENT],
  'DELETE /annotations/{annotationId}': ['Delete a change'],
  'GET /export': ['Download the main tables', VIEW, ZIP],
  'GET /export/{table}': [
    'Download one table',
    '`table` is a name such as `pages.csv`, `queries.csv` or `days.csv`.',
    CSV,
  ],
  'GET /search-analytics': ['Get a Search Console report'],
  'GET /search-comparison': ['Compare two periods in Search Console', 'With the differences computed.'],
  'GET /ga4-report': ['Get a GA4 report', '`metrics` and `dimensions` are GA4’s API names, such as `sessions`.'],
  'GET /keywords/sources': ['Get keyword sources', 'What a run could draw on: keyword lists and search queries.'],
  'PUT /keywords/dictionary': ['Update dictionary', ONLY_SENT],
  'POST /keywords/runs': ['Start keyword run', 'The job gives `{runId}` as its result.'],
  'GET /keywords/runs/{runId}': ['Get keyword run', 'With its topics, communities and roadmap.'],
  'GET /keywords/runs/{runId}/download': ['Download keyword run', undefined, ZIP],
  'POST /keywords/runs/{runId}/communities/{communityId}/cluster': ['Make a cluster of a community'],
  'GET /actions': ['List actions', 'Open and high priority first.'],
  'GET /audits/latest': ['Get the latest audit', '400 before the first one.'],
  'GET /audits/latest/download': ['Download audit problems', undefined, CSV],
  'POST /articles/preview': ['Preview an article’s brief', 'Stores nothing.'],
  'POST /articles/{articleId}/preview': ['Check an edit of an article', 'Stores nothing.'],
  'POST /articles/{articleId}/send': ['Send article to WordPress'],
  'POST /articles/{articleId}/published': ['Mark article as published'],
  'PUT /wordpress/auto-publish': ['Turn automatic publishing on or off'],
  'PUT /schedules/{scheduleId}': ['Update schedule', `${ONLY_SENT} \`emails\` replaces the whole list.`],
  'POST /schedules/{scheduleId}/tests': ['Send a test', 'At most 10 an hour in a workspace.'],
  'GET /deliveries': ['List deliveries', 'The delivery log, newest first, with each recipient’s outcome.'],
  'GET /deliveries/preview': ['Preview delivery', 'What would go out now. It stores, sends and spends nothing.'],
  'GET /snapshots/{snapshotId}/pdf': ['Download PDF report', undefined, ['application/pdf']],
};

const elsewhere: Record<string, Wording> = {
  'GET /portfolio': [
    'Get portfolio',
    'Every site with its trend, top finding and data health, by what needs attention.',
  ],
  'POST /sites/sample': ['Create the sample site', 'A shop with generated figures.'],
  'GET /jobs/{jobId}': ['Get job', 'Ask until `status` is `done` or `failed`. `waiting` goes on by itself.'],
  'POST /keys': ['Create API key', 'The key is in this answer only.'],
  'GET /google/connections': ['List Google accounts'],
  'DELETE /google/connections/{connectionId}': ['Disconnect Google account'],
  'GET /google/connections/{connectionId}/properties': [
    'List properties',
    'With `siteId`, also suggests those of that site.',
  ],
  'POST /google/connections/{connectionId}/sites': [
    'Add sites from properties',
    'All or none. Each starts its backfill.',
  ],
  'POST /content/analyze-blog': [
    'Analyze blog',
    'Answers 200 at once where a recent analysis is stored, and else 202 with a job.',
  ],
  'POST /content/analyze-page': ['Check a page’s source file'],
  'POST /content/analyze-content-page': ['Check a Markdown or MDX file'],
  'POST /content/generate-schema-org': ['Generate schema.org markup'],
  'POST /content/generate-og-image-template': ['Generate an Open Graph image template'],
  'PUT /branding': ['Update branding', ONLY_SENT],
  'POST /invitations': ['Invite someone', 'A client needs `siteIds`: the only sites that they will see.'],
  'GET /workspace/export': ['Export workspace', 'Everything that it holds, without credentials.', ZIP],
  'DELETE /workspace': ['Delete workspace', 'For good. `confirm` is its name.'],
  'DELETE /account': ['Delete account', 'For good. `confirm` is its email address.'],
  'GET /billing': ['Get plan and usage'],
  'POST /billing/checkout': ['Start checkout', 'Gives the address of Stripe’s Checkout page.'],
  'POST /billing/portal': ['Open billing portal', 'Gives the address of Stripe’s portal.'],
  'PUT /billing/active-sites': [
    'Choose active sites',
    'Which sites take new data while there are more than the plan allows.',
  ],
};

/** By "METHOD /path", for routes whose verb's name does not say enough. */
export const routeWording: Record<string, Wording> = {
  ...Object.fromEntries(Object.entries(onSite).map(([key, words]) => [key.replace(' ', ' /sites/{siteId}'), words])),
  ...elsewhere,
};
