interface Assistant {
  name: string;
  hosts: string[];
  /** Bare `utm_source` values and app ids, in letters alone. */
  tags?: string[];
}

// Referrer hosts as listed by Matomo, Plausible and Snowplow, and as seen in GA4 reports.
const assistants: Assistant[] = [
  {
    name: 'ChatGPT',
    hosts: ['chatgpt.com', 'chat.openai.com', 'labs.openai.com'],
    tags: ['chatgpt', 'openai', 'searchgpt', 'comopenaichatgpt'],
  },
  { name: 'Claude', hosts: ['claude.ai'], tags: ['claude', 'claudeai', 'anthropic', 'comanthropicclaude'] },
  { name: 'Gemini', hosts: ['gemini.google.com', 'bard.google.com'], tags: ['gemini', 'googlegemini'] },
  {
    name: 'Copilot',
    hosts: ['copilot.microsoft.com', 'copilot.com'],
    tags: ['copilot', 'microsoftcopilot', 'bingcopilot'],
  },
  {
    name: 'Perplexity',
    hosts: ['perplexity.ai', 'pplx.ai'],
    tags: ['perplexity', 'perplexityai', 'aiperplexityappandroid'],
  },
  { name: 'DeepSeek', hosts: ['deepseek.com'], tags: ['deepseek'] },
  { name: 'Grok', hosts: ['grok.com', 'x.ai'], tags: ['grok'] },
  { name: 'Meta AI', hosts: ['meta.ai'], tags: ['metaai'] },
  { name: 'Mistral Le Chat', hosts: ['chat.mistral.ai'], tags: ['mistral', 'mistralai', 'lechat'] },
  { name: 'NotebookLM', hosts: ['notebooklm.google.com'], tags: ['notebooklm'] },
  { name: 'Duck.ai', hosts: ['duck.ai'] },
  { name: 'You.com', hosts: ['you.com'] },
  { name: 'iAsk', hosts: ['iask.ai'] },
  { name: 'Qwen', hosts: ['chat.qwen.ai'], tags: ['qwen'] },
  { name: 'ChatGLM', hosts: ['chatglm.cn'] },
  { name: 'Baidu AI', hosts: ['yiyan.baidu.com', 'ai.baidu.com'] },
  { name: 'Jasper', hosts: ['app.jasper.ai'] },
  { name: 'Writesonic', hosts: ['app.writesonic.com'] },
  { name: 'ChatPlus', hosts: ['chatplus.com'] },
  { name: 'Chat-GPT.org', hosts: ['chat-gpt.org'] },
  { name: 'Poe', hosts: ['poe.com'] },
  { name: 'Character.AI', hosts: ['character.ai'] },
  { name: 'Phind', hosts: ['phind.com'], tags: ['phind'] },
  { name: 'Doubao', hosts: ['doubao.com'], tags: ['doubao'] },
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
  // A newsletter's tag may be anyone's name.
  const tagged = medium === 'email' ? undefined : byTag.get(source.replace(/[\s._-]/g, ''));
  return tagged ?? (medium === 'ai-assistant' ? 'Other assistants' : null);
}
