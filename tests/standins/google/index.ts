import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { analyticsProperty } from './analytics';
import { faults } from './faults';
import { client, oauthServer } from './oauth';
import { searchProperty } from './search-console';
import { inspect, listSitemaps } from './url-inspection';

export { analyticsProperty, searchProperty };

const paths = {
  authorize: /^\/o\/oauth2\/v2\/auth$/,
  token: /^\/token$/,
  revoke: /^\/revoke$/,
  userinfo: /^\/v1\/userinfo$/,
  sites: /^\/webmasters\/v3\/sites$/,
  search: /^\/webmasters\/v3\/sites\/([^/]+)\/searchAnalytics\/query$/,
  sitemaps: /^\/webmasters\/v3\/sites\/([^/]+)\/sitemaps$/,
  inspect: /^\/v1\/urlInspection\/index:inspect$/,
  summaries: /^\/v1beta\/accountSummaries$/,
  report: /^\/v1beta\/properties\/(\d+):runReport$/,
  streams: /^\/v1beta\/properties\/(\d+)\/dataStreams$/,
  property: /^\/v1beta\/properties\/(\d+)$/,
};

/** One property to a page, after an empty first page. */
function summariesPage(analytics, pageToken) {
  const index = Number(pageToken ?? -1);
  const property = analytics[index];
  const propertySummaries = property && [{ property: `properties/${property.id}`, displayName: property.displayName }];
  return {
    accountSummaries: [{ displayName: 'Example account', propertySummaries }],
    ...(index + 1 < analytics.length && { nextPageToken: String(index + 1) }),
  };
}

/** Google's OAuth, Search Console, GA4 Data and GA4 Admin endpoints on one loopback origin. */
export async function startGoogle({ search = [searchProperty()], analytics = [analyticsProperty()] } = {}) {
  const oauth = oauthServer();
  const google = { search, analytics, oauth, requests: [], planned: [] };

  function searchAnswer({ api, id, body, query }) {
    const siteEntry = google.search.map(({ siteUrl, permissionLevel }) => ({ siteUrl, permissionLevel }));
    if (api === 'sites') return [200, siteEntry.length > 0 ? { siteEntry } : {}];
    const verified = google.search.filter(({ permissionLevel }) => permissionLevel !== 'siteUnverifiedUser');
    const property = verified.find(({ siteUrl }) => siteUrl === (api === 'inspect' ? body.siteUrl : id));
    if (api === 'inspect') return inspect(property, body);
    if (!property) return faults.noAccess;
    if (api === 'sitemaps') return listSitemaps(property, query.get('sitemapIndex'));
    const result = property.query(body);
    return result ? [200, result] : faults.invalid;
  }

  function analyticsAnswer({ api, id, body, query }) {
    if (api === 'summaries') return [200, summariesPage(google.analytics, query.get('pageToken'))];
    const property = google.analytics.find((candidate) => candidate.id === id);
    if (!property) return faults.ga4NoAccess;
    if (api === 'property') return [200, { timeZone: property.timeZone }];
    if (api === 'streams')
      return [
        200,
        property.streamUrl ? { dataStreams: [{}, { webStreamData: { defaultUri: property.streamUrl } }] } : {},
      ];
    try {
      const result = property.runReport(body);
      return result ? [200, result] : faults.invalid;
    } catch (error) {
      if (error instanceof RangeError) return faults.invalid;
      throw error;
    }
  }

  function answer(request) {
    const { api, query } = request;
    const fault = google.planned.find((plan) => plan.api === api && plan.times > 0 && plan.when(request));
    if (fault) {
      fault.times--;
      return faults[fault.name];
    }
    if (api === 'authorize') return oauth.authorize(query);
    if (api === 'token') return oauth.token(request.body);
    if (api === 'revoke') return oauth.revoke(query.get('token'));
    const grant = oauth.grantFor(request.authorization);
    if (!grant) return faults.badToken;
    if (api === 'userinfo') return [200, { sub: `id-${grant.email}`, email: grant.email }];
    if (['sites', 'search', 'sitemaps', 'inspect'].includes(api))
      return grant.scope.includes('webmasters.readonly') ? searchAnswer(request) : faults.noScope;
    return grant.scope.includes('analytics.readonly') ? analyticsAnswer(request) : faults.ga4NoScope;
  }

  const server = createServer(async (incoming, outgoing) => {
    const at = performance.now();
    const { pathname, searchParams: query } = new URL(incoming.url, 'http://stand-in');
    const api = Object.keys(paths).find((name) => paths[name].test(pathname));
    const sent = await text(incoming).catch(() => null);
    if (!api || sent === null) return outgoing.writeHead(404).end();
    const id = decodeURIComponent(paths[api].exec(pathname)[1] ?? '');
    const body = sent.startsWith('{') ? JSON.parse(sent) : new URLSearchParams(sent);
    const request = { at, api, id, query, body, authorization: incoming.headers.authorization };
    google.requests.push(request);
    const [status, content, headers] = answer(request);
    if (status === 0) return incoming.socket.destroy();
    const isJson = typeof content !== 'string';
    outgoing.writeHead(status, { 'content-type': isJson ? 'application/json' : 'text/html', ...headers });
    outgoing.end(isJson ? JSON.stringify(content) : content);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return Object.assign(google, {
    env: { ...client, GOOGLE_BASE_URL: `http://127.0.0.1:${server.address().port}` },
    /** Answers calls to one of `paths` with one of `faults`, until `heal`. */
    fail: (api, name, { times = Infinity, when = (_request) => true } = {}) =>
      void google.planned.push({ api, name, times, when }),
    heal: () => void (google.planned = []),
    /** The days for which query-and-page rows were asked, in order. */
    daysAsked: (siteUrl = google.search[0].siteUrl) =>
      google.requests
        .filter(
          ({ api, id, body }) =>
            api === 'search' &&
            id === siteUrl &&
            body.type === 'web' &&
            body.dimensions.join() === 'query,page' &&
            body.startRow === 0,
        )
        .map(({ body }) => body.startDate),
    /** The most API calls that arrived within one second. Signing in at the consent screen is not counted. */
    busiestSecond() {
      const times = google.requests
        .filter(({ api, authorization }) => authorization && api !== 'userinfo')
        .map(({ at }) => at);
      return Math.max(...times.map((start) => times.filter((at) => at >= start && at < start + 1000).length));
    },
    async stop() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  });
}
