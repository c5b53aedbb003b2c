interface Assistant {
  name: string;
  hosts: string[];
  /** Bare `utm_source` values. */
  tags?: string[];
}

// Referrer hosts as listed by Matomo, Plausible and Snowplow, and as seen in GA4 reports.
const assistants: Assistant[] = [
  { name: 'ChatGPT', hosts: ['chatgpt.com', 'chat.openai.com', 'labs.openai.com'], tags: ['openai'] },
  { name: 'Claude', hosts: ['claude.ai'] },
  { name: 'Gemini', hosts: ['gemini.google.com', 'bard.google.com'], tags: ['gemini'] },
  { name: 'Copilot', hosts: ['copilot.microsoft.com', 'copilot.com'], tags: ['copilot'] },
  { name: 'Perplexity', hosts: ['perplexity.ai', 'pplx.ai'], tags: ['perplexity'] },
  { name: 'DeepSeek', hosts: ['deepseek.com'] },
  { name: 'Grok', hosts: ['grok.com', 'x.ai'] },
  { name: 'Meta AI', hosts: ['meta.ai'] },
  { name: 'Mistral Le Chat', hosts: ['chat.mistral.ai'] },
  { name: 'NotebookLM', hosts: ['notebooklm.google.com'] },
  { name: 'Duck.ai', hosts: ['duck.ai'] },
  { name: 'You.com', hosts: ['you.com'] },
  { name: 'iAsk', hosts: ['iask.ai'] },
  { name: 'Qwen', hosts: ['chat.qwen.ai'] },
  { name: 'ChatGLM', hosts: ['chatglm.cn'] },
  { name: 'Baidu AI', hosts: ['yiyan.baidu.com', 'ai.baidu.com'] },
  { name: 'Jasper', hosts: ['app.jasper.ai'] },
  { name: 'Writesonic', hosts: ['app.writesonic.com'] },
  { name: 'ChatPlus', hosts: ['chatplus.com'] },
  { name: 'Chat-GPT.org', hosts: ['chat-gpt.org'] },
  { name: 'Poe', hosts: ['poe.com'] },
  { name: 'Character.AI', hosts: ['character.ai'] },
  { name: 'Phind', hosts: ['phind.com'] },
  { name: 'Doubao', hosts: ['doubao.com'] },
];

const byHost = new Map(assistants.flatMap(({ name, hosts }) => hosts.map((host) => [host, name] as const)));
const byTag = new Map(assistants.flatMap(({ name, tags = [] }) => tags.map((tag) => [tag, name] as const)));

/** The assistant behind a GA4 `source / medium` or bare source. Whole hosts and subdomains match, never substrings. */
export function assistantOf(sourceMedium: string): string | null {
  const [source = '', medium] = sourceMedium
    .toLowerCase()
    .split(' / ')
    .map((part) => part.trim());
  const labels = source.split('.');
  for (let first = 0; first < labels.length; first++) {
    const name = byHost.get(labels.slice(first).join('.'));
    if (name) return name;
  }
  return byTag.get(source) ?? (medium === 'ai-assistant' ? 'Other assistants' : null);
}
