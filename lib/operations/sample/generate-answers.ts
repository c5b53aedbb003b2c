// Invented answers about invented brands. The shop gains ground on one topic in the last four weeks.
import { addDays } from '@/lib/analysis/periods';
import { seededRandom, type Random } from '@/lib/analysis/random';
import type { Citation } from '@/lib/traffic/pure/citations';
import type { Sentiment } from '@/lib/visibility/pure/figures';
import type { PromptCategory } from '@/lib/visibility/pure/labels';
import { shopDetails } from '@/lib/data/sample-shop/shop';

export const sampleCompetitors = [
  { name: 'Tarnwick', host: 'tarnwick.example', chance: 0.66 },
  { name: 'Fellgate Supply', host: 'fellgate.example', chance: 0.42 },
  { name: 'Ospreyline', host: 'ospreyline.example', chance: 0.2 },
];

interface SamplePrompt {
  topic: string;
  content: string;
  category?: PromptCategory;
  /** That an answer names the shop. */
  chance: number;
  /** The shop's page that such an answer may cite. */
  page?: string;
  /** In weeks, where it was added later. */
  age?: number;
}

const [GEAR, SKILLS, CLOTHING] = ['Tents and sleep', 'Trail skills', 'Clothing'];

export const samplePrompts: SamplePrompt[] = [
  {
    topic: GEAR,
    content: 'What is the best ultralight tent for two people?',
    chance: 0.55,
    page: '/products/ultralight-tent/',
  },
  {
    topic: GEAR,
    content: 'Which down sleeping bag is best for three seasons?',
    chance: 0.35,
    page: '/products/down-sleeping-bag/',
  },
  { topic: GEAR, content: 'Where should I buy lightweight tents online?', chance: 0.45, page: '/collections/tents/' },
  {
    topic: GEAR,
    content: 'What is a good insulated sleeping pad for side sleepers?',
    chance: 0.2,
    page: '/products/insulated-sleeping-pad/',
  },
  { topic: GEAR, content: 'Which dry bag set is best for canoe trips?', chance: 0.05 },
  {
    topic: SKILLS,
    content: 'How do I pack a backpack for a week on the trail?',
    chance: 0.3,
    page: '/guides/how-to-pack-a-backpack/',
  },
  {
    topic: SKILLS,
    content: 'What do sleeping bag temperature ratings really mean?',
    chance: 0.4,
    page: '/guides/sleeping-bag-temperature-ratings/',
  },
  {
    topic: SKILLS,
    content: 'What should be on a checklist for my first backpacking trip?',
    chance: 0.25,
    page: '/guides/first-backpacking-trip-checklist/',
  },
  {
    topic: SKILLS,
    content: 'Which camp stove fuel types work in the cold?',
    chance: 0.2,
    page: '/guides/camp-stove-fuel-types/',
  },
  {
    topic: SKILLS,
    content: 'What is the safest water treatment on the trail?',
    chance: 0.3,
    page: '/guides/water-treatment-on-the-trail/',
  },
  {
    topic: CLOTHING,
    content: 'Which rain shell jacket is best for hiking?',
    chance: 0.15,
    page: '/products/rain-shell-jacket/',
  },
  {
    topic: CLOTHING,
    content: 'Who makes the best merino base layer?',
    chance: 0.3,
    page: '/products/merino-base-layer/',
  },
  { topic: CLOTHING, content: 'How do I break in boots without blisters?', chance: 0.05, age: 6 },
  {
    topic: CLOTHING,
    content: 'Where can I find warm winter jackets on sale?',
    chance: 0.25,
    page: '/collections/winter-jackets/',
    age: 6,
  },
  {
    topic: 'Brand',
    content: 'Is Larkpeak Outdoor any good?',
    category: 'brand_sentiment',
    chance: 1,
    page: '/help/returns/',
  },
  {
    topic: 'Brand',
    content: 'Which is better, Larkpeak Outdoor or Tarnwick?',
    category: 'competitor_comparison',
    chance: 1,
  },
];

export interface SampleAnswer {
  prompt: SamplePrompt;
  engine: string;
  model: string;
  day: string;
  text: string;
  citations: Citation[] | null;
  sentiment: Sentiment | null;
}

const WEEKS = 12;
const REPEATS = 2;
const RECENT_WEEKS = 4;
const RECENT_GAIN = 0.4;
const engineBias = { claude: 1.1, openai: 0.9, perplexity: 1.25, gemini: 0.6 };
const publishers = ['trailgearlab.example', 'hikersforum.example', 'outdoorweekly.example', 'packweight.example'];
const remarks: Record<Sentiment, string[]> = {
  positive: ['well made for the price, with helpful sizing advice.', 'a favourite of long-distance hikers.'],
  neutral: ['carries a mid-priced range.', 'publishes a guide and sells the gear for it.'],
  negative: ['cheap, but buyers report slow deliveries.'],
};

function answerTo(
  prompt: SamplePrompt,
  chance: number,
  random: Random,
): Pick<SampleAnswer, 'text' | 'sentiment'> & { citations: Citation[] } {
  const happens = (probability: number): boolean => random.uniform() < probability;
  const pick = <Item>(items: Item[]): Item => items[Math.floor(random.uniform() * items.length)]!;
  const feeling = pick<Sentiment>([
    'positive',
    'positive',
    'positive',
    'positive',
    'positive',
    'neutral',
    'neutral',
    'neutral',
    'negative',
  ]);
  const isNamed = happens(chance);
  const rivals = sampleCompetitors.filter((rival) => prompt.content.includes(rival.name) || happens(rival.chance));
  const entries = rivals.map(({ name }) => `**${name}**: ${pick([...remarks.positive, ...remarks.neutral])}`);
  if (isNamed)
    entries.splice(
      Math.floor(random.between(0, entries.length + 1)),
      0,
      `**${shopDetails.name}**: ${pick(remarks[feeling])}`,
    );
  const list = entries.map((entry, index) => `${index + 1}. ${entry}`).join('\n');

  const slug = prompt.content
    .toLowerCase()
    .match(/[a-z]{5,}/g)!
    .slice(0, 3)
    .join('-');
  const urls = [
    ...(prompt.page && happens(isNamed ? 0.65 : 0.08) ? [shopDetails.url + prompt.page] : []),
    ...rivals.filter(() => happens(0.4)).map(({ host }) => `https://${host}/advice/${slug}`),
    ...publishers.filter((_, index) => happens(0.6 / (index + 1))).map((host) => `https://${host}/${slug}`),
  ];
  const body = list ? `These come up most often:\n\n${list}` : 'It depends on the season and on how far you will walk.';
  return {
    text: `${body}\n\n*Generated for the sample site. No assistant wrote this.*`,
    citations: urls.map((url) => ({ url, title: null })),
    sentiment: isNamed ? feeling : null,
  };
}

/** A weekly scan of every prompt, up to `lastDay`. */
export function generateAnswers(lastDay: string): SampleAnswer[] {
  const random = seededRandom(9);
  const answers: SampleAnswer[] = [];
  for (let age = WEEKS - 1; age >= 0; age -= 1) {
    for (const prompt of samplePrompts.filter((one) => age < (one.age ?? WEEKS))) {
      const gain = age < RECENT_WEEKS && prompt.page ? RECENT_GAIN / (prompt.topic === SKILLS ? 1 : 4) : 0;
      for (const [engine, bias] of Object.entries(engineBias)) {
        const model = `sample-model-${engine === 'openai' && age < 8 ? 2 : 1}`;
        for (let repeat = 0; repeat < REPEATS; repeat += 1) {
          const answer = answerTo(prompt, prompt.chance === 1 ? 1 : (prompt.chance + gain) * bias, random);
          const citations = engine === 'gemini' ? null : answer.citations;
          answers.push({ ...answer, citations, prompt, engine, model, day: addDays(lastDay, -7 * age) });
        }
      }
    }
  }
  return answers;
}
