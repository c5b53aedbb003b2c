import { addDays } from '@/lib/analysis/periods';

const has = (text) => (value) =>
  JSON.stringify(value ?? '')
    .toLowerCase()
    .includes(text.toLowerCase());

/**
 * Twenty questions about the sample shop, model-labelled. `accepted` maps each tool that would answer one to checks on
 * its arguments; one successful call that passes them is enough. Only `ask` ever reaches the model.
 */
export function questionsAbout({ lastDay, cluster, page, query, action }) {
  const [start, earlierStart, earlierEnd, day] = [-6, -34, -28, -10].map((days) => addDays(lastDay, days));
  const week = `${start} to ${lastDay}`;
  const dates = { startDate: start, endDate: lastDay };
  return [
    ['Which websites am I tracking here?', { list_sites: {} }],
    ['My boss wants a short write-up of how the shop is doing. What should I send?', { get_briefing: {} }],
    ['Which parts of the shop’s site are growing, and which are shrinking?', { get_cluster_performance: {} }],
    [
      `How has our "${cluster.name}" section been doing lately?`,
      { get_cluster_performance: { cluster: (given) => given === cluster.id || has(cluster.name)(given) } },
    ],
    [`Why did our Google traffic change on ${day}?`, { get_diagnosis: { start: day, end: day } }],
    ['Are we losing rankings, or are fewer people searching?', { get_diagnosis: {} }],
    ['Were there any odd days in our traffic this year?', { list_anomalies: {} }],
    ['Is anything badly wrong that I should know about today?', { list_findings: {}, get_briefing: {} }],
    [`What do people type into Google to reach ${page}?`, { get_page_detail: { page: has(page) } }],
    [`How high are we on Google for "${query}"?`, { get_query_detail: { query: has(query) } }],
    [
      `What were our five best search terms from ${week}?`,
      { get_search_analytics: { ...dates, dimensions: has('query') } },
    ],
    [
      `How did Google clicks split between phones and computers from ${week}?`,
      { get_search_analytics: { ...dates, dimensions: has('device') } },
    ],
    [
      `How many visits did each traffic source send from ${week}?`,
      { get_ga4_report: { ...dates, metrics: has('sessions'), dimensions: has('source') } },
    ],
    [
      `Which URLs won and lost Google clicks in ${week}, against ${earlierStart} to ${earlierEnd}?`,
      { compare_periods: { currentStart: start, previousEnd: earlierEnd, dimension: 'page' } },
    ],
    [
      'Give me keywords to target that get at least 500 searches a month.',
      { get_keyword_opportunities: { min_volume: 500 } },
    ],
    [
      'Are any of our pages fighting each other for the same searches?',
      { get_keyword_map: { conflicts: true }, list_findings: {} },
    ],
    ['I have one free afternoon. What is the most valuable SEO job to do?', { list_actions: {}, get_roadmap: {} }],
    [
      `I have finished this task, so tick it off: ${action.title}`,
      { update_action_status: { action_id: action.id, status: 'completed' } },
    ],
    [
      `Make a note that we launched the new checkout on ${day}.`,
      { create_annotation: { date: day, title: has('checkout') } },
    ],
    [
      'From now on, report everything under /outlet/ as its own group, called Outlet.',
      { save_cluster: { name: 'Outlet', patterns: has('/outlet') } },
    ],
  ].map(([ask, accepted]) => ({ ask, accepted }));
}
