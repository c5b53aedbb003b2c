import { LLMock } from '@copilotkit/aimock';

/** Anthropic's API on loopback. Each reply is a function of the data that Pagetide sent; the last one repeats. */
export async function startClaude() {
  const mock = new LLMock({ port: 0, host: '127.0.0.1', logLevel: 'silent' });
  const received = [];
  let replies = [];
  mock.on({ predicate: () => true }, (request) => {
    const data = JSON.parse(request.messages.at(-1).content);
    received.push(data);
    return replies[Math.min(received.length, replies.length) - 1](data);
  });
  await mock.start();
  return {
    env: { ANTHROPIC_API_KEY: 'stand-in-key', ANTHROPIC_BASE_URL: mock.url },
    received,
    replyWith(...given) {
      replies = given;
      received.length = 0;
    },
    stop: () => mock.stop(),
  };
}

export const json = (value) => ({ content: JSON.stringify(value), reasoning: 'Thinking comes before the answer.' });

export const refusal = () => ({ content: 'No.', finishReason: 'refusal' });

export const cutOff = () => ({ content: '{"summary": [{"findingId": "f1", "te', finishReason: 'length' });

export const overloaded = () => ({ status: 529, error: { type: 'overloaded_error', message: 'Overloaded' } });

/** Has a view of the first finding, with `extra` added, and a view and a title for every one. */
export function draft(extra = '') {
  return ({ findings }) =>
    json({
      highlights: [{ findingId: findings[0].id, view: `Here is the news. ${extra}` }],
      steps: [],
      items: findings.map(({ id }) => ({
        findingId: id,
        view: 'Worth noting.',
        proposals: [{ kind: 'title', text: 'Tents for every season' }],
      })),
    });
}

/** Says the same in every place where Claude may write. */
export function saying(text) {
  return ({ findings }) =>
    json({
      highlights: findings.map(({ id }) => ({ findingId: id, view: text })),
      steps: [],
      items: findings.map(({ id }) => ({ findingId: id, view: text, proposals: [{ kind: 'section', text }] })),
    });
}
