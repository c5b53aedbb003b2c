import { z } from 'zod';
import { isAllowedByOperator } from '../guarded-fetch';
import { CANNOT_WRITE, NOT_AN_APPLICATION_PASSWORD, PASSWORDS_OFF, WordPressError } from './failure';
import { callWordPress, fetchFromWordPress, type WordPressAccount } from './request';

export interface Installation {
  url: string;
  apiRoot: string;
  name: string;
  timeZone: string;
  canPublish: boolean;
}

const indexSchema = z.object({
  name: z.string().catch(''),
  namespaces: z.array(z.string()),
  // PHP writes an empty map as a list.
  authentication: z.record(z.string(), z.unknown()).catch({}),
  timezone_string: z.string().catch(''),
  gmt_offset: z.coerce.number().min(-14).max(14).catch(0),
});

type Index = z.output<typeof indexSchema>;

const RELATION = /rel=["']?https:\/\/api\.w\.org\/["']?(?![\w/])/;

/** People paste the address of their dashboard or of the API as often as that of the site. */
function homeOf(address: string): URL {
  const url = new URL(address);
  const folder = url.pathname.replace(/\/(wp-admin|wp-json|wp-login\.php|index\.php)(\/.*)?$/, '').replace(/\/?$/, '/');
  return new URL(url.origin + folder);
}

/** What the home page announces, in its Link header or its head, and then the two usual places. */
async function candidateRoots(home: URL): Promise<URL[]> {
  const page = await fetchFromWordPress(home.href);
  const inHeader = String(page.headers.link ?? '')
    .split(/,(?=\s*<)/)
    .find((link) => RELATION.test(link));
  const inHead = (page.body.toString().match(/<link\s[^<>]*>/g) ?? []).find((link) => RELATION.test(link));
  const announced = /<([^>]+)>/.exec(inHeader ?? '')?.[1] ?? /href=["']([^"']+)/.exec(inHead ?? '')?.[1];
  const reached = new URL(home.pathname, page.url).href;
  const roots = [announced, `${reached}wp-json/`, `${reached}?rest_route=/`];
  return roots.flatMap((root) => (root && URL.parse(root, page.url)) || []);
}

/** The password goes only to the host that the user named, and in the clear only where the operator allows that host. */
function vetted(root: URL, home: URL): string {
  const bareHost = ({ host }: URL): string => host.replace(/^www\./, '');
  if (bareHost(root) !== bareHost(home)) {
    throw new WordPressError(`This site’s WordPress is at ${root.origin}. If that is yours, enter it as the address.`);
  }
  // Behind a proxy, WordPress often believes that it is served over HTTP.
  if (home.protocol === 'https:') root.protocol = 'https:';
  if (root.protocol === 'https:' || isAllowedByOperator(root)) return root.href;
  throw new WordPressError('Use the site’s https address: over http, anyone on the way could read the password.');
}

async function readIndex(home: URL, credentials: Omit<WordPressAccount, 'apiRoot'>): Promise<[string, Index]> {
  const query = { _fields: Object.keys(indexSchema.shape).join() };
  let blocked: WordPressError | undefined;
  for (const root of await candidateRoots(home)) {
    const apiRoot = vetted(root, home);
    try {
      return [apiRoot, await callWordPress({ apiRoot, ...credentials }, { route: '', query, schema: indexSchema })];
    } catch (error) {
      if (!(error instanceof WordPressError)) throw error;
      if (error.code === 'not_rest' || error.status === 404) continue;
      // With a code it was WordPress that answered, and another address would only repeat a failed sign-in.
      if (error.code) throw error;
      blocked ??= error;
    }
  }
  throw (
    blocked ??
    new WordPressError(`No WordPress was found at ${home.href}. If it is in a folder, such as /blog, add that.`)
  );
}

function timeZoneOf({ timezone_string: named, gmt_offset: hours }: Index): string {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: named }).resolvedOptions().timeZone;
  } catch {
    const clock = new Date(Math.abs(hours) * 3_600_000).toISOString().slice(11, 16);
    return hours === 0 ? 'UTC' : `${hours < 0 ? '-' : '+'}${clock}`;
  }
}

/** Finds the REST API behind an address, and proves that this user can write posts there. It changes nothing. */
export async function discoverWordPress(
  address: string,
  credentials: Omit<WordPressAccount, 'apiRoot'>,
): Promise<Installation> {
  const home = homeOf(address);
  const [apiRoot, index] = await readIndex(home, credentials);
  const { capabilities } = await callWordPress(
    { apiRoot, ...credentials },
    {
      route: 'wp/v2/users/me',
      query: { context: 'edit', _fields: 'capabilities' },
      schema: z.object({ capabilities: z.record(z.string(), z.unknown()) }),
    },
  ).catch((error: WordPressError) => {
    if (error.status !== 401) throw error;
    if (!index.authentication['application-passwords']) throw new WordPressError(PASSWORDS_OFF);
    throw /^[a-z\d]{24}$/i.test(credentials.password.replace(/\s/g, ''))
      ? error
      : new WordPressError(NOT_AN_APPLICATION_PASSWORD);
  });
  if (!capabilities.edit_posts) throw new WordPressError(CANNOT_WRITE);
  const url = homeOf(apiRoot).href;
  return {
    url,
    apiRoot,
    name: index.name,
    timeZone: timeZoneOf(index),
    canPublish: Boolean(capabilities.publish_posts),
  };
}
