import { parsePageAddress, type PageAddress } from './urls';

/** What a site is: its address and all beneath it, and the hosts that the user has added or taken away. */
export interface SiteScope {
  host: string;
  /** Like `/de`, decoded and without a trailing slash. Empty for a whole host. */
  folder: string;
  includedHosts: string[];
  excludedHosts: string[];
}

export type ScopeSettings = Omit<SiteScope, 'folder'> & { url: string };

const counted = ['own', 'subdomain', 'included'] as const;

/** Why a host counts or does not. `other` is any other site, the parent domain too. */
export type HostVerdict = (typeof counted)[number] | 'excluded' | 'local' | 'preview' | 'proxy' | 'other';

const under = (...domains: string[]): RegExp => new RegExp(`(?:^|\\.)(?:${domains.join('|').replaceAll('.', '\\.')})$`);

const LOCAL = under('localhost', 'local', 'test', 'internal', 'lan', 'lvh.me', 'nip.io', 'ddev.site', 'lndo.site');
const IP_ADDRESS = /^(?:\d{1,3}(?:\.\d{1,3}){3}|\[.*\])$/;

const PROXY = under(
  'translate.goog',
  'translate.googleusercontent.com',
  'webcache.googleusercontent.com',
  'translatetheweb.com',
  'translated.turbopages.org',
  'papago.naver.net',
  'cdn.ampproject.org',
  'web.archive.org',
);

const PREVIEW_SERVICE = under(
  'vercel.app',
  'netlify.app',
  'pages.dev',
  'workers.dev',
  'web.app',
  'amplifyapp.com',
  'herokuapp.com',
  'onrender.com',
  'azurestaticapps.net',
  'webflow.io',
  'framer.app',
  'shopifypreview.com',
  'wpengine.com',
  'wpenginepowered.com',
  'kinsta.cloud',
  'pantheonsite.io',
  'ngrok.io',
  'ngrok.app',
  'ngrok-free.app',
  'trycloudflare.com',
  'gtm-msr.appspot.com',
);

/** Not `dev`, `test` or `qa`, which as often name a developers' portal, a quiz or Qatar. */
const PREVIEW_LABEL = /(?:^|[.-])(?:staging|stg|preview|preprod|uat|localhost|pr-\d+)\d*(?:$|[.-])/;

/** A site's address may have been pasted with its home page's file name. */
const FILE_NAME = /\/[^/]*\.(?:html?|php|aspx?|jsp)$/i;

export function scopeOf({ url, host, includedHosts, excludedHosts }: ScopeSettings): SiteScope {
  const folder = (parsePageAddress(url, host)?.path ?? '').replace(FILE_NAME, '').replace(/\/$/, '');
  return { host, folder, includedHosts, excludedHosts };
}

/** Changes whenever the scope does. */
export function scopeKey(settings: ScopeSettings): string {
  const { host, folder, includedHosts, excludedHosts } = scopeOf(settings);
  const choices = [...includedHosts.map((each) => `+${each}`), ...excludedHosts.map((each) => `-${each}`)];
  return [host + folder, ...choices.sort()].join(' ');
}

/** `example.com` or `example.com/de/`. */
export function scopeLabel({ host, folder }: SiteScope): string {
  return folder ? `${host}${folder}/` : host;
}

/** For a host as `normalizeHost` gives it. A user's choice holds for that very host, and not for those beneath it. */
export function judgeHost(scope: SiteScope, host: string): HostVerdict {
  if (host === scope.host) return 'own';
  if (scope.excludedHosts.includes(host)) return 'excluded';
  if (scope.includedHosts.includes(host)) return 'included';
  const name = host.replace(/:\d+$/, '');
  if (host.endsWith(`.${scope.host}`)) {
    if (PREVIEW_LABEL.test(host.slice(0, -scope.host.length))) return 'preview';
    return scope.folder ? 'other' : 'subdomain';
  }
  if (LOCAL.test(name) || IP_ADDRESS.test(name) || !name.includes('.')) return 'local';
  if (PROXY.test(name)) return 'proxy';
  return name !== host || PREVIEW_SERVICE.test(name) || PREVIEW_LABEL.test(name) ? 'preview' : 'other';
}

/** Whether one host is the other, or lies beneath it. */
export function isRelatedHost(host: string, siteHost: string): boolean {
  const [a, b] = [host, siteHost].map((name) => name.replace(/:\d+$/, '')) as [string, string];
  return a === b || a.endsWith(`.${b}`) || b.endsWith(`.${a}`);
}

/** Whether any of the host's pages count. Of its own host, a folder site has only the folder. */
export function countsHost(scope: SiteScope, host: string): boolean {
  return (counted as readonly HostVerdict[]).includes(judgeHost(scope, host));
}

/** The folder is found in any letter case, since many sites send GA4 their paths in lower case. */
export function belongsTo(scope: SiteScope, { host, path }: Pick<PageAddress, 'host' | 'path'>): boolean {
  if (host !== scope.host) return countsHost(scope, host);
  return !scope.folder || `${path}/`.toLowerCase().startsWith(`${scope.folder.toLowerCase()}/`);
}
