import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assistantOf } from '@/lib/analysis/ai-sources';
import { parsePageAddress } from '@/lib/analysis/urls';

const identity = (address) => {
  const page = parsePageAddress(address, 'example.com');
  return page && page.host + page.path;
};

describe('page identity', () => {
  it.each([
    ['https://www.Example.com:443/a/?utm=1#top', 'example.com/a'],
    ['/a', 'example.com/a'],
    ['example.com/a', 'example.com/a'],
    ['https://example.com', 'example.com/'],
    ['https://example.com?x=/y', 'example.com/'],
    ['https://blog.example.com/A', 'blog.example.com/A'],
    ['/cafe%CC%81', 'example.com/café'],
    ['/a%2fb', 'example.com/a%2Fb'],
    ['/100%/%E3%81%82%FF%E3%81', 'example.com/100%/あ%FF%E3%81'],
    ['/%C0%80', 'example.com/%C0%80'],
    ['//blog/a', 'example.com//blog/a'],
    ['https://bücher.example/a', 'xn--bcher-kva.example/a'],
    ['(not set)', null],
  ])('%s is %s', (address, expected) => expect(identity(address)).toBe(expected));

  it('is the same for a path and its encoded form', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), (text) => {
        const segment = `x${text.replace(/[/?#%]/g, '')}x`;
        expect(identity(`https://example.com/${encodeURIComponent(segment)}/`)).toBe(identity(`/${segment}`));
      }),
    );
  });
});

describe('assistantOf', () => {
  it.each([
    ['chatgpt.com / (not set)', 'ChatGPT'],
    ['OpenAI / organic', 'ChatGPT'],
    ['Chat-GPT / referral', 'ChatGPT'],
    ['claude / (not set)', 'Claude'],
    ['claude / email', null],
    ['claudette / (not set)', null],
    ['www.perplexity.ai', 'Perplexity'],
    ['new-assistant.example / ai-assistant', 'Other assistants'],
    ['google / organic', null],
    ['notchatgpt.com / referral', null],
    ['claude.ai.example.com / referral', null],
    ['x.com / referral', null],
    ['constructor', null],
  ])('%s is %s', (source, expected) => expect(assistantOf(source)).toBe(expected));
});
