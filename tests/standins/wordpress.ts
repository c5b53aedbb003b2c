import { once } from 'node:events';
import { createServer } from 'node:http';

export const APPLICATION_PASSWORD = 'abcd EFGH 1234 ijkl MNOP 5678';

const capabilities = {
  author: { edit_posts: true, publish_posts: true },
  contributor: { edit_posts: true },
  subscriber: { read: true },
};

const refusal = (status, code) => [status, { code, message: `<strong>Error:</strong> ${code}`, data: { status } }];

/**
 * WordPress's REST API on loopback, as tests/content/articles/wordpress/real.test.ts finds the real one to answer. Its users are named
 * after their roles. `intercept(request, answer, response)` may stand in front of it: `answer()` does the work and
 * gives `[status, body]`. `metaKeys` are the post meta that plugins have opened to REST: others are dropped in silence,
 * and with `locksMeta` they are refused, after the rest of the post has been saved. `hasYoast` adds what Yoast SEO prints.
 */
export async function startWordPress({ folder = '', permalinks = 'pretty', ...options } = {}) {
  const blog = {
    posts: [],
    requests: [],
    intercept: null,
    announces: 'header',
    timeZone: '',
    offset: 0,
    metaKeys: [],
    ...options,
  };
  const home = () => `${blog.origin}${folder}/`;

  function save(post, { meta = {}, ...fields } = {}) {
    Object.assign(post, fields);
    for (const key of blog.metaKeys.filter((key) => key in meta)) {
      if (blog.locksMeta) return refusal(403, 'rest_cannot_update');
      post.meta = { ...post.meta, [key]: meta[key] };
    }
    return [200, view(post)];
  }

  function pluginFields(stored = {}) {
    // PHP writes an empty map as a list.
    const meta =
      blog.metaKeys.length > 0 ? Object.fromEntries(blog.metaKeys.map((key) => [key, stored[key] ?? ''])) : [];
    return {
      meta,
      ...(blog.hasYoast && { yoast_head_json: { description: stored._yoast_wpseo_metadesc || undefined } }),
    };
  }

  function view({ title, content, excerpt, meta, ...post }) {
    const isPretty = permalinks === 'pretty' && post.status === 'publish';
    const link = home() + (isPretty ? `${post.slug}/` : `?p=${post.id}`);
    const date = new Date().toISOString().slice(0, 19);
    return {
      ...post,
      ...pluginFields(meta),
      link,
      date,
      title: { raw: title },
      content: { raw: content },
      excerpt: { raw: excerpt },
    };
  }

  function answer({ method, route, query, body, authorization }) {
    const [user, password] = Buffer.from(authorization?.slice(6) ?? '', 'base64')
      .toString()
      .split(':');
    const isSeen = user && !blog.stripsAuthorization && !blog.passwordsOff;
    const isRight = capabilities[user] && password === APPLICATION_PASSWORD && !blog.isRevoked;
    // WordPress has these codes, though 6.1 as installed takes a wrong password for none at all.
    if (blog.namesCause && !isRight)
      return refusal(401, capabilities[user] ? 'incorrect_password' : 'invalid_username');
    if (route === '/') {
      const authentication = blog.passwordsOff ? [] : { 'application-passwords': { endpoints: {} } };
      const zone = { timezone_string: blog.timeZone, gmt_offset: String(blog.offset) };
      return [200, { name: 'Field notes', namespaces: ['wp/v2'], authentication, ...zone }];
    }
    if (!isSeen || !isRight) return refusal(401, 'rest_not_logged_in');
    if (route === '/wp/v2/users/me') return [200, { capabilities: capabilities[user] }];
    if (body?.status === 'publish' && !capabilities[user].publish_posts) return refusal(403, 'rest_cannot_publish');
    if (route === '/wp/v2/posts') {
      if (method === 'GET') return [200, blog.posts.filter(({ slug }) => slug === query.get('slug')).map(view)];
      blog.posts.push({ id: blog.requests.length, ...body });
      return [201, view(blog.posts.at(-1))];
    }
    const post = blog.posts.find(({ id }) => route === `/wp/v2/posts/${id}`);
    return post ? save(post, body) : refusal(404, 'rest_post_invalid_id');
  }

  const server = createServer(async (incoming, response) => {
    const { pathname, searchParams: query } = new URL(incoming.url, blog.origin);
    const text = Buffer.concat(await incoming.toArray()).toString();
    const isHome = pathname === `${folder}/`;
    const isRewritten = permalinks === 'pretty' && pathname.startsWith(`${folder}/wp-json/`);
    const route = isRewritten ? pathname.slice(`${folder}/wp-json`.length) : isHome && query.get('rest_route');
    if (!route) {
      const root = blog.root ?? home() + (permalinks === 'pretty' ? 'wp-json/' : '?rest_route=/');
      if (!isHome) return response.writeHead(404).end('Not found');
      if (blog.announces === 'header')
        response.setHeader('link', `<${home()}>; rel=shortlink, <${root}>; rel="https://api.w.org/"`);
      return response.end(blog.announces === 'head' ? `<link rel="https://api.w.org/" href="${root}" />` : '<html>');
    }
    const { method, headers } = incoming;
    const request = {
      method,
      route,
      query,
      body: text ? JSON.parse(text) : undefined,
      authorization: headers.authorization,
    };
    blog.requests.push(request);
    const given = await (blog.intercept ?? (() => answer(request)))(request, () => answer(request), response);
    if (response.destroyed || response.writableEnded) return;
    response
      .writeHead(given[0], { 'content-type': 'application/json' })
      .end((blog.noise ?? '') + JSON.stringify(given[1]));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  return Object.assign(blog, {
    origin: `http://${host}`,
    url: `http://${host}${folder}`,
    env: { PAGETIDE_FETCH_ALLOW: host },
    login: (username = 'author') => ({ url: blog.url, username, applicationPassword: APPLICATION_PASSWORD }),
    stop() {
      server.closeAllConnections();
      server.close();
    },
  });
}
