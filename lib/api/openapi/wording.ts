// Words only. A route, group or field that has none here is still described, by its name.

export const introduction = `Everything that Pagetide’s pages do. JSON is camelCase, dates are \`YYYY-MM-DD\`, rates are fractions, an unknown figure is \`null\`, and ids are opaque.

A list is \`{data, nextCursor}\`. Long work answers 202 with a \`jobId\` to follow at \`/jobs/{jobId}\`. Caveats about figures travel with them as \`notes\`.`;

export const spellings = { api: 'API', ga4: 'GA4', og: 'OG', pdf: 'PDF', url: 'URL', 'word press': 'WordPress' };

/** By file in lib/api/routes, in the order of reading. */
export const groupWording: Record<string, [name: string, description: string]> = {
  sites: ['Sites', 'Sites, their settings, what is stored for them, and the portfolio.'],
  imports: ['Imports', 'Exports from Search Console, GA4 and keyword tools.'],
  google: ['Google', 'Connected accounts, and the properties that feed each site.'],
  clusters: [
    'Clusters',
    'Named groups of pages, defined by patterns in which * is any run of characters, and pages that have moved.',
  ],
  queries: [
    'Queries',
    'Named groups of search queries, starred queries, and how queries divide by brand and position.',
  ],
  reports: ['Reports', 'Analyses, their snapshots and briefings, and the pages and queries behind them.'],
  filters: ['Filters', 'Traffic by country, device and channel, and saved segments.'],
  diagnosis: ['Diagnosis', 'Why traffic changed, what to do about it, whether that worked, and downloads.'],
  'google-reports': [
    'Google reports',
    'Search Console and GA4 tables: from stored data where it can answer, else live.',
  ],
  keywords: ['Keywords', 'Keyword groups, topics, the page map and the roadmap.'],
  actions: ['Actions', 'The board of things to do, from every feature.'],
  visibility: ['AI visibility', 'What AI assistants say about the brand and its competitors.'],
  content: ['Content checks', 'Site audits, blog analyses and checks of source files.'],
  'index-status': ['Index status', 'What Google says of each page, and of the sitemaps.'],
  articles: ['Articles', 'Briefs, drafts, the calendar, WordPress, and generated markup.'],
  delivery: ['Delivery', 'Briefings and alerts by email and Slack.'],
  sharing: ['Sharing', 'Share links, PDFs and the branding that clients see.'],
  workspace: ['Workspace', 'The workspace, its API keys and its jobs.'],
  teams: ['Members and account', 'Members, invitations, the audit log, export and deletion.'],
  billing: ['Billing', 'The plan, AI credits, Checkout and the billing portal.'],
  'connected-apps': ['Connected apps', 'Assistants that have been given access over MCP.'],
};

/** For names that mean the same wherever they stand. A field's own `.describe()` wins. */
export const fieldWording: Record<string, string> = {
  cursor: 'The `nextCursor` of the answer before, with the other parameters unchanged.',
  limit: 'How many rows to give.',
  start: 'The first day. Give it together with `end`.',
  end: 'The last day, included.',
  previousStart: 'The first day to compare with.',
  previousEnd: 'The last day to compare with.',
  compare: 'Against the same weekdays just before (the default), or 364 days earlier.',
  snapshot: 'A snapshot’s id or `latest`, in place of live figures.',
  snapshotId: 'A snapshot’s id, or `latest`.',
  runId: 'A keyword run’s id, or `latest`.',
  queryCluster: 'A query cluster’s id, or `unclustered`.',
  device: 'Only `desktop`, `mobile` or `tablet`.',
  brand: '`true` for only searches for the brand, `false` for only the others.',
  pageMatch: 'Only pages in whose path this RE2 expression is found.',
  queryMatch: 'Only queries in which this RE2 expression is found.',
  segment: 'A saved segment’s id or name.',
  search: 'Only rows that contain this text.',
  order: 'Largest first, smallest first, or by what was gained or lost.',
  vanity: 'Whether the pages that match the site’s vanity filters count.',
  patterns: 'Patterns for whole paths, such as `/blog/*`. One may start with a host, `!` to exclude, or `re:` for RE2.',
  businessContext: 'What matters to the business, for whoever writes the briefing.',
  conversionPages: 'Paths of the pages that earn money or leads. `*` is any run of characters.',
  vanityFilters: 'Patterns of pages whose traffic does not matter.',
  autoConfigure: 'First accept as many suggested clusters as the plan allows.',
  deleteData: 'Remove the synced days too.',
  compareStart: 'The first day of the export’s comparison period.',
  compareEnd: 'The last day of the export’s comparison period.',
  allowOtherDomain: 'Import pages of a domain that is not the site’s.',
  columns: 'For files that are not recognised, each column’s meaning: `{"report.csv": ["page", null, "clicks"]}`.',
  logo: 'An image as a base64 data URL, or null to remove it.',
};
