import { lengthRange } from '../page/lengths';

export type Severity = 'high' | 'medium' | 'low';

export const severities: Severity[] = ['high', 'medium', 'low'];

const check = (severity: Severity, label: string, fix: string) => ({ severity, label, fix });

const firstChecks = {
  http_error: check(
    'high',
    'Page answers with an error',
    'Restore the page, or redirect it (301) to the nearest match. Take it out of the sitemap if it is gone for good.',
  ),
  broken_link: check('high', 'Broken internal link', 'Point the link at a page that works, or remove it.'),
  redirect_loop: check(
    'high',
    'Redirect loop',
    'Find the rule that sends the address back on itself, and end it at a page.',
  ),
  noindex: check(
    'high',
    'Set to noindex',
    'Remove noindex if the page should show in search. If not, keep it out of the sitemap.',
  ),
  blocked_by_robots: check(
    'high',
    'Blocked to Google by robots.txt',
    'Remove or narrow the rule if the page should show in search. If not, keep it out of the sitemap.',
  ),
  ai_crawlers_blocked: check(
    'high',
    'AI crawlers blocked',
    'To be cited by AI assistants, allow their crawlers in robots.txt. Blocking only those that gather training data is a fair choice.',
  ),
  title_missing: check(
    'high',
    'Title missing',
    `Add a <title> of ${lengthRange('title')} that leads with what the page is about.`,
  ),
  canonical_broken: check(
    'high',
    'Canonical broken',
    'Give one canonical link, to the final address of a page that works and may be indexed.',
  ),
  title_length: check(
    'medium',
    'Title too short or too long',
    `Rewrite the title to fit a search result: about ${lengthRange('title')}, or half as many in Chinese, Japanese or Korean.`,
  ),
  duplicate_title: check(
    'medium',
    'Duplicate title',
    'Give each page its own title. If they are one page, name one of them as the canonical.',
  ),
  description_missing: check(
    'medium',
    'Description missing',
    `Add a meta description of ${lengthRange('description')} that gives a reason to click.`,
  ),
  h1_missing: check('medium', 'No H1', 'Add one <h1> that says what the page is about.'),
  canonical_elsewhere: check(
    'medium',
    'Canonical names another page',
    'Point it at the page itself, unless this is a copy that should stay out of search.',
  ),
  redirect_chain: check('medium', 'Redirect chain', 'Redirect straight to the last address, and link to that.'),
  json_ld_invalid: check('medium', 'JSON-LD invalid', 'Correct the block: search engines skip all of it.'),
  description_length: check(
    'low',
    'Description too short or too long',
    `Rewrite the description to ${lengthRange('description')}.`,
  ),
  h1_multiple: check('low', 'Several H1s', 'Keep one H1, and make the others H2.'),
  image_alt: check(
    'low',
    'Images with no alt text',
    'Describe each image in its alt attribute, and leave that empty for decoration.',
  ),
  canonical_missing: check('low', 'Canonical missing', 'Add <link rel="canonical"> with the page’s own address.'),
  sitemap_redirect: check('low', 'Sitemap lists a redirect', 'List the final address in the sitemap instead.'),
  json_ld_missing: check(
    'low',
    'No JSON-LD',
    'Add JSON-LD of the type that fits the page, such as Article or Product.',
  ),
  og_image_missing: check(
    'low',
    'No Open Graph image',
    'Add <meta property="og:image"> with the whole address of a 1200 × 630 image.',
  ),
};

/** Everything that an audit looks for. */
export const checks = {
  ...firstChecks,
  near_duplicate: check(
    'medium',
    'Nearly the same text',
    'Give each page something of its own to say. If they are one page, name one of them as the canonical.',
  ),
  orphan_page: check(
    'medium',
    'Orphan page',
    'Link to it from a related page or a menu. If it is not meant to be found, keep it out of the sitemap.',
  ),
  broken_image: check('medium', 'Broken image', 'Restore the file, or correct or remove the image.'),
  hreflang_broken: check(
    'medium',
    'Hreflang broken',
    'Give each hreflang a valid code and the final address of a page that may be indexed, or remove it.',
  ),
  hreflang_no_return: check(
    'medium',
    'Hreflang not returned',
    'Make each language version name all the others: Google may ignore a pair that does not name each other.',
  ),
  duplicate_description: check(
    'low',
    'Duplicate description',
    'Describe each page in its own words. No description is better than one that is not about the page.',
  ),
  link_to_redirect: check('low', 'Link to a redirect', 'Link to the final address.'),
  deep_page: check('low', 'Deep in the site', 'Link to it from a page nearer the home page, if it is worth finding.'),
  dead_fragment: check('low', 'Link to a missing section', 'Correct the part after #, or give the section that id.'),
  broken_outside_link: check(
    'low',
    'Broken outside link',
    'Link to the page’s new address or to another source, or remove the link.',
  ),
  old_version: check(
    'low',
    'Other version may be indexed',
    'If searchers should land on the current version, name its page as the canonical. Leave it if people search for this version.',
  ),
  lang_missing: check(
    'low',
    'Language not declared',
    'Add lang to <html>, as in <html lang="en">. Screen readers and translators rely on it.',
  ),
};

export type CheckId = keyof typeof checks;

export const checkIds = Object.keys(checks) as [CheckId, ...CheckId[]];

/** Those of an audit that does not say which checks it ran. */
export const firstCheckIds = Object.keys(firstChecks) as CheckId[];

/** What many pages' findings have in common, so that one change mends them all. */
export interface Cause {
  /** Tells it from the check's other causes, in this audit and the next. */
  key: string;
  /** A sentence that names it. */
  summary: string;
  /** Where that is not the check's own. */
  fix?: string;
}

export interface Finding {
  check: CheckId;
  url: string;
  evidence: string;
  /** Where the circumstances make it less than its check's. */
  severity?: Severity;
  cause?: Cause;
}
