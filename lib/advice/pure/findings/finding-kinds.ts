/** Scripts branch on these, so a kind is never renamed. docs/briefings.md says when each is raised. */
export const findingKinds = [
  // Pulse
  'search_trend',
  'search_level',
  'visits',
  'causes',
  'year_on_year',
  'sudden_rise',
  'reporting_change',
  'expected_fall',
  'pages_moved',
  // Red flags
  'site_clicks_fell',
  'site_visits_fell',
  'tracking_suspect',
  'key_events_fell',
  'conversion_page_fell',
  'cluster_fell',
  'page_fell',
  'pages_gone',
  'query_cluster_fell',
  'starred_query_fell',
  'sudden_drop',
  'page_out_of_search',
  'hack_suspected',
  // Opportunities
  'striking_distance',
  'low_ctr',
  'decay',
  'cannibalisation',
  'best_prospect',
  // Did it work?
  'lift',
  // Clusters
  'cluster_momentum',
  'cluster_ai_growth',
  'cluster_high_bounce',
  'cluster_ranks_low',
  'cluster_mix',
  'cluster_revenue',
  'query_cluster_momentum',
  'query_cluster_ranks_low',
  // AI referrals
  'ai_referrals',
  'ai_visibility',
  'ranks_but_never_cited',
  'most_cited_page',
  // Conversion pages
  'conversion_page',
] as const;

export type FindingKind = (typeof findingKinds)[number];
