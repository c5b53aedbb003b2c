import { noFilter } from '@/components/report/address';
import type { Access } from '@/lib/platform/actor';

export interface View {
  /** Under the site, or the whole path outside one. */
  path: string;
  label: string;
  /** Names it outside its section, where the label alone would not. */
  title?: string;
  /** Hides it from those who lack this. */
  access?: Access;
  /** Pages that belong to it, though they are not under its path. */
  owns?: string[];
  /** Filters stay in the address from one such view to the next. */
  keepsFilter?: boolean;
  /** More words that find it in the command palette. */
  terms?: string;
}

export interface Section {
  label: string;
  views: View[];
  /** The parts of the address that stay the same from one of its views to the next. */
  keeps?: string[];
}

/** Every view of a site. The tabs, their sub-navigation and the command palette are all drawn from this. */
export const siteSections: Section[] = [
  {
    label: 'Overview',
    keeps: ['snapshot'],
    views: [
      { path: '', label: 'Dashboard', owns: ['/days'], keepsFilter: true, terms: 'home' },
      { path: '/briefing', label: 'Briefing', terms: 'report share pdf' },
      { path: '/history', label: 'History', terms: 'snapshots analyses' },
    ],
  },
  {
    label: 'Traffic',
    keeps: ['start', 'end', 'compare'],
    views: [
      { path: '/pages', label: 'Pages', keepsFilter: true, terms: 'urls' },
      { path: '/queries', label: 'Queries', keepsFilter: true, terms: 'searches' },
      { path: '/diagnosis', label: 'Diagnosis', keepsFilter: true, terms: 'why drop anomalies' },
      { path: '/clusters', label: 'Clusters', terms: 'patterns groups moved pages redirects migration' },
    ],
  },
  {
    label: 'Actions',
    views: [
      // The way to Opportunities leads through it.
      { path: '/actions', label: 'Board', title: 'Action board', keepsFilter: true, terms: 'roadmap tasks' },
      { path: '/opportunities', label: 'Opportunities', keepsFilter: true, terms: 'striking distance' },
      { path: '/changes', label: 'Changes', terms: 'annotations lift' },
    ],
  },
  {
    label: 'Keywords',
    keeps: ['run'],
    views: [
      { path: '/keywords', label: 'Topics', title: 'Keyword topics' },
      { path: '/keywords/page-map', label: 'Page map' },
      { path: '/keywords/gaps', label: 'Gaps', title: 'Keyword gaps' },
      { path: '/keywords/conflicts', label: 'Conflicts', title: 'Keyword conflicts' },
      { path: '/keywords/communities', label: 'Communities', title: 'Page communities' },
      { path: '/keywords/dictionary', label: 'Dictionary', title: 'Keyword dictionary' },
      { path: '/keywords/runs', label: 'Runs', title: 'Keyword runs' },
    ],
  },
  {
    label: 'Content',
    views: [
      { path: '/content', label: 'Audit', title: 'Site audit', terms: 'crawl index status indexing sitemap' },
      { path: '/content/watch', label: 'Watch', title: 'Daily watch', terms: 'monitor noindex page changes' },
      { path: '/content/competitors', label: 'Competitors', title: 'Competitors’ blogs' },
      {
        path: '/content/calendar',
        label: 'Calendar',
        title: 'Content calendar',
        access: 'team',
        owns: ['/content/articles', '/content/wordpress'],
        terms: 'articles write wordpress',
      },
      { path: '/content/source', label: 'Source tools' },
      { path: '/content/markup', label: 'Markup', terms: 'schema structured data image' },
    ],
  },
  {
    label: 'AI visibility',
    keeps: ['start', 'end', 'engine', 'topicId', 'prompts'],
    views: [
      { path: '/visibility', label: 'Score', title: 'AI visibility' },
      { path: '/visibility/prompts', label: 'Prompts' },
      { path: '/visibility/competitors', label: 'Competitors', title: 'Competitors in AI answers' },
      { path: '/visibility/citations', label: 'Citations' },
      { path: '/visibility/answers', label: 'Answers' },
      { path: '/visibility/actions', label: 'Next steps', terms: 'actions' },
      {
        path: '/visibility/settings',
        label: 'Tracking',
        title: 'AI visibility tracking',
        access: 'write',
        terms: 'settings engines',
      },
    ],
  },
  {
    label: 'Setup',
    views: [
      { path: '/data', label: 'Data', access: 'team', terms: 'import upload google search console ga4' },
      { path: '/delivery', label: 'Delivery', access: 'team', terms: 'email slack schedule alerts' },
      { path: '/settings', label: 'Settings', access: 'write', terms: 'brand conversions delete' },
    ],
  },
];

export function workspaceViews(hasBilling: boolean): View[] {
  const billing: View = { path: '/workspace/billing', label: 'Billing', access: 'team', terms: 'plan upgrade credits' };
  return [
    { path: '/workspace', label: 'General', title: 'Workspace settings' },
    { path: '/workspace/members', label: 'Members', access: 'team', terms: 'invite team clients' },
    { path: '/workspace/branding', label: 'Branding', access: 'admin', terms: 'logo' },
    { path: '/workspace/keys', label: 'API keys', access: 'team' },
    { path: '/workspace/apps', label: 'Connected apps' },
    { path: '/workspace/audit', label: 'Audit log', access: 'admin-read' },
    ...(hasBilling ? [billing] : []),
  ];
}

export const otherViews: View[] = [
  { path: '/', label: 'Portfolio', terms: 'all sites home' },
  { path: '/sites/new', label: 'Add a site', access: 'write', terms: 'new' },
  { path: '/google', label: 'Google accounts', access: 'team' },
  { path: '/mcp-setup', label: 'Connect an assistant', terms: 'mcp claude chatgpt' },
  { path: '/account', label: 'Your account', terms: 'workspaces invitations' },
  { path: '/docs/api', label: 'API reference', terms: 'rest docs' },
];

export const titleOf = ({ title, label }: View): string => title ?? label;

/** The view that a page belongs to: the one with the longest path above it. */
export function viewAt(views: View[], path: string): View | undefined {
  const depth = (view: View): number =>
    Math.max(...[view.path, ...(view.owns ?? [])].map((own) => (`${path}/`.startsWith(`${own}/`) ? own.length : -1)));
  return views.filter((view) => depth(view) >= 0).sort((a, b) => depth(b) - depth(a))[0];
}

export const siteViews: View[] = siteSections.flatMap(({ views }) => views);

/** The heading of a site's view, so that it reads as the palette does. */
export const siteViewTitle = (path: string): string => titleOf(viewAt(siteViews, path)!);

function keptFilters([from, to]: (View | undefined)[], search: URLSearchParams): string[] {
  if (!from?.keepsFilter || !to?.keepsFilter) return [];
  const names = Object.keys(noFilter).filter((name) => search.get(name));
  // A cluster by itself is also a screen, which the dashboard's tab and the open tab lead out of.
  return String(names) === 'cluster' && (to.path === '' || to === from) ? [] : names;
}

/** A view's address, with the reader's filters, and what its section keeps if they are in that section of the same site. */
export function withKeptQuery(href: string, from: { pathname: string; search: string }): string {
  const [base] = /^\/sites\/[^/]+/.exec(from.pathname) ?? [];
  if (!base || !href.startsWith(base)) return href;
  const ends = [from.pathname, href].map((path) => viewAt(siteViews, path.slice(base.length)));
  const keeps = siteSections.find(({ views }) => ends.every((view) => views.includes(view!)))?.keeps ?? [];
  const search = new URLSearchParams(from.search);
  const names = [...keeps, ...keptFilters(ends, search)];
  const kept = String(new URLSearchParams([...search].filter(([name]) => names.includes(name))));
  return kept ? `${href}?${kept}` : href;
}
