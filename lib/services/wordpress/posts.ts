import { z } from 'zod';
import { WordPressError } from './failure';
import { callWordPress, type WordPressAccount } from './request';

const raw = z.object({ raw: z.string() }).transform((field) => field.raw);

const postSchema = z.object({
  id: z.int32(),
  status: z.string(),
  slug: z.string(),
  link: z.url({ protocol: /^https?$/ }),
  /** In WordPress's own time zone. */
  date: z.iso.datetime({ local: true }),
  title: raw,
  content: raw,
  excerpt: raw.catch(''),
  /** Only the keys that plugins have opened to REST. */
  meta: z.record(z.string(), z.unknown()).catch({}),
  /** What Yoast SEO prints for the post, where it is installed. */
  yoast_head_json: z.object({ description: z.string().optional() }).optional().catch(undefined),
});

export type Post = z.output<typeof postSchema>;

/** The title, content and excerpt are HTML. */
export type PostFields = Pick<Post, 'slug' | 'title' | 'content' | 'excerpt'> & {
  status: 'draft' | 'publish';
  meta?: Record<string, string>;
};

const query = { context: 'edit', _fields: Object.keys(postSchema.shape).join() };

/** Null where it has been deleted for good. */
export function readPost(account: WordPressAccount, id: number): Promise<Post | null> {
  return callWordPress(account, { route: `wp/v2/posts/${id}`, query, schema: postSchema }).catch((error: unknown) => {
    if (error instanceof WordPressError && error.code === 'rest_post_invalid_id') return null;
    throw error;
  });
}

/** By slug and not by search, which plugins replace with an index that lags or leaves out drafts. */
export async function findPost(account: WordPressAccount, slug: string): Promise<Post | undefined> {
  const wanted = { ...query, slug, status: 'draft,pending,future,publish,private' };
  const posts = await callWordPress(account, { route: 'wp/v2/posts', query: wanted, schema: z.array(postSchema) });
  return posts.find((post) => post.slug === slug);
}

/** Creates a post, or with `id` replaces these fields of one. */
export function writePost(account: WordPressAccount, fields: PostFields, id?: number): Promise<Post> {
  return callWordPress(account, {
    route: id ? `wp/v2/posts/${id}` : 'wp/v2/posts',
    query,
    body: fields,
    schema: postSchema,
  });
}
