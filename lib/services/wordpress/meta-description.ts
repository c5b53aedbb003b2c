import { WordPressError } from './failure';
import { writePost, type Post, type PostFields } from './posts';
import type { WordPressAccount } from './request';

export interface DescriptionProblem {
  code: 'description_not_set' | 'description_kept';
  message: string;
}

/** WordPress prints no meta description. Each plugin has its own field, which a post lists only if REST may write it. */
const plugins = [
  { name: 'Yoast SEO', key: '_yoast_wpseo_metadesc' },
  { name: 'Rank Math', key: 'rank_math_description' },
  { name: 'SEOPress', key: '_seopress_titles_desc' },
];

/** Plugins read `%%name%%` as a variable and drop what looks like a tag. They escape the rest when they print it. */
const asMeta = (text: string): string =>
  text.replace(/%+/g, '%').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replace(/\s+/g, ' ').trim();

/** The same words, however WordPress has escaped them. */
function isSame(one: unknown, other: string): boolean {
  const words = (text: string): string => text.replace(/&#?\w+;|[^\p{L}\p{N}]/gu, '');
  return typeof one === 'string' && words(one) === words(other);
}

const notSet = (message: string): DescriptionProblem => ({ code: 'description_not_set', message });

function problemWithoutField({ yoast_head_json: yoast }: Post, description: string): DescriptionProblem | null {
  if (!yoast) {
    return notSet(
      'WordPress has the description only as the excerpt. Rank Math prints that as the meta description by default; WordPress alone prints none. With another SEO plugin, paste it into that plugin’s field on the post.',
    );
  }
  if (isSame(yoast.description, description)) return null;
  return notSet(
    'This version of Yoast SEO does not let Pagetide set the meta description, and does not print the excerpt in its place. Update Yoast SEO for future posts, and copy the excerpt into its field on this one.',
  );
}

/**
 * Replaces these fields of a post, and sets its meta description where a plugin allows. One that was written in
 * WordPress stays, unless `overwrite`. A description that cannot be set never holds the post back.
 */
export async function writeDescribedPost(
  account: WordPressAccount,
  before: Post,
  fields: PostFields,
  { description, overwrite }: { description: string; overwrite: boolean },
): Promise<{ post: Post; problem: DescriptionProblem | null }> {
  const wanted = asMeta(description);
  const write = (meta?: Record<string, string>): Promise<Post> => writePost(account, { ...fields, meta }, before.id);
  const plugin = plugins.find(({ key }) => typeof before.meta[key] === 'string');
  if (!plugin) {
    const post = await write();
    return { post, problem: wanted ? problemWithoutField(post, wanted) : null };
  }

  const { name, key } = plugin;
  // The excerpt and the field are written together, so a field that differs from the excerpt is someone else's.
  const isTheirs = before.meta[key] && !isSame(before.meta[key], before.excerpt) && !isSame(before.meta[key], wanted);
  if (isTheirs && !overwrite) {
    const message = `The post keeps the meta description that was written in ${name}, in place of this article’s.`;
    return { post: await write(), problem: { code: 'description_kept', message } };
  }
  const post = await write({ [key]: wanted }).catch((error: unknown) => {
    if (error instanceof WordPressError && error.code === 'rest_cannot_update') return write();
    throw error;
  });
  const refused = `${name} did not take the meta description from this WordPress user. Copy the excerpt into its field on the post.`;
  return { post, problem: isSame(post.meta[key], wanted) ? null : notSet(refused) };
}
