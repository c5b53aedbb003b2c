import { z } from 'zod';
import { AppError } from '@/lib/platform/errors';
import { text } from '@/lib/platform/input';
import { workspaceVerb } from '@/lib/platform/verb';
import { choiceOf, plainName } from './choice';
import { layOut, ogPageTypes, ogStyles, ownProps, type OgPageType, type OgStyle } from './og/layout';
import { nextTemplate, nuxtTemplate, previewHtml, type Template } from './og/print';

const MAX_EXTRA_PROPS = 4;
/** React or Vue keeps these for itself, or every object has them already. */
const RESERVED = ['key', 'ref', 'class', 'style', 'children', ...Object.getOwnPropertyNames(Object.prototype)];
const ALIASES = new Map([
  ['backgroundimage', 'image'],
  ['imageurl', 'image'],
  ['subtitle', 'description'],
]);

export interface OgImageTemplate extends Template {
  pageType: OgPageType;
  style: OgStyle;
  framework: 'nuxt' | 'nextjs';
  /** Each prop of the component, with its default. One that is empty is not drawn. */
  props: Record<string, string>;
  notes: string[];
  /** HTML that looks about as the image will, in a box of its size. */
  preview: string;
}

const propValue = z.union([text(2000), z.number(), z.boolean(), z.array(text(200))], 'must be text or a number');

export const ogImageInput = z.object({
  pageType: choiceOf(ogPageTypes).describe('The kind of page, which decides what the card shows.'),
  props: z
    .union([z.array(text(100)), z.record(z.string(), propValue)], 'must be a list of names, or names with their text')
    .optional()
    .describe('Props to show: a list of names, or an object of names and default values, such as {"title": "Hello"}.'),
  style: choiceOf(ogStyles).default('minimal').describe('The card’s background.'),
  framework: choiceOf(['nuxt', 'nextjs'], { next: 'nextjs', vue: 'nuxt' })
    .default('nuxt')
    .describe('Which framework the component is for.'),
});

/** A prop's name goes into code, so it must come out as an identifier. */
function propName(given: string, own: string[]): string {
  const plain = ALIASES.get(plainName(given)) ?? plainName(given);
  const name =
    own.find((known) => plainName(known) === plain) ??
    given
      .replace(/[-_ ]+(\w)/g, (_, letter: string) => letter.toUpperCase())
      .replace(/^[A-Z]/, (first) => first.toLowerCase());
  if (/^[a-z][A-Za-z\d]{0,39}$/.test(name) && !RESERVED.includes(name)) return name;
  throw new AppError(
    'bad_input',
    `props: “${given.slice(0, 50)}” cannot be a prop’s name. Use letters and digits, as in readingTime.`,
  );
}

const setUp = {
  nuxt: 'For nuxt-og-image 6, with satori and @resvg/resvg-js installed. In Nuxt 4 the components folder is under app/.',
  nextjs: 'For the App Router. Move the file into the folder of the page that it is for.',
};

export const generateOgImageTemplate = workspaceVerb({
  access: 'read',
  confinable: true,
  input: ogImageInput,
  async run({ pageType, props: given = [], style, framework }): Promise<OgImageTemplate> {
    const own = ownProps(pageType, style);
    const props: Record<string, string> = Object.fromEntries(own.map((name) => [name, '']));
    const pairs = Array.isArray(given) ? given.map((name) => [name, ''] as const) : Object.entries(given);
    for (const [name, value] of pairs) props[propName(name, [...own, 'image'])] = [value].flat().join(', ');
    props.title ||= 'Page title';

    const notes = [setUp[framework]];
    if (!own.includes('image') && 'image' in props) {
      delete props.image;
      notes.push('The image was left out: only the image-bg style and the product card show one.');
    }
    if (framework === 'nextjs' && props.image && !/^(https?:\/\/|data:image\/)/.test(props.image))
      throw new AppError('bad_input', 'props.image: next/og needs a whole address, such as https://example.com/a.png.');
    if (style === 'image-bg' && !props.image)
      notes.push('The background is plain until the image prop has an address.');

    const extra = Object.keys(props).filter((name) => !own.includes(name));
    if (extra.length > MAX_EXTRA_PROPS)
      throw new AppError('bad_input', `props: the card has room for ${MAX_EXTRA_PROPS} beside ${own.join(', ')}.`);
    const print = framework === 'nuxt' ? nuxtTemplate : nextTemplate;
    const card = layOut(pageType, style, extra);
    return {
      pageType,
      style,
      framework,
      ...print(pageType, card, props),
      props,
      notes,
      preview: previewHtml(card, props),
    };
  },
});
