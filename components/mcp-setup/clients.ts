export interface ClientGuide {
  name: string;
  /** It calls from its maker's servers, so it needs a public HTTPS address. */
  isHosted?: boolean;
  needsKey?: boolean;
  steps: string[];
  /** `address` is the endpoint with the chosen site and toolsets. */
  config: (address: string) => string;
  installLink?: (address: string) => string;
}

const json = (value: unknown): string => JSON.stringify(value, null, 2);

export const clientGuides: ClientGuide[] = [
  {
    name: 'claude.ai',
    isHosted: true,
    steps: [
      'Open Customize, then Connectors, and choose Add custom connector. On a team plan, an owner adds it.',
      'Name it Pagetide and paste this address. Leave the advanced settings empty.',
      'Choose Connect, and approve it here.',
    ],
    config: (address) => address,
  },
  {
    name: 'ChatGPT',
    isHosted: true,
    steps: [
      'In Settings, switch on Developer mode, then create an app.',
      'Name it Pagetide, paste this as the MCP server URL, and choose OAuth.',
      'Create it, and approve it here.',
    ],
    config: (address) => address,
  },
  {
    name: 'Claude Code',
    steps: ['Run this in a terminal.', 'In Claude Code, type /mcp, choose pagetide, and approve it here.'],
    config: (address) => `claude mcp add --transport http --scope user pagetide "${address}"`,
  },
  {
    name: 'Claude Desktop',
    needsKey: true,
    steps: [
      'This way works for a private address too. It needs the pagetide command on your computer.',
      'In Settings, open Developer, then Edit Config, and add this to claude_desktop_config.json.',
      'Put your API key in it, and restart Claude. If the command is not found, give its whole path.',
    ],
    config: (address) =>
      json({
        mcpServers: {
          pagetide: {
            command: 'pagetide',
            args: ['mcp'],
            env: { PAGETIDE_URL: address, PAGETIDE_API_KEY: 'YOUR_API_KEY' },
          },
        },
      }),
  },
  {
    name: 'Cursor',
    steps: ['Use the button, or add this to ~/.cursor/mcp.json.', 'When Cursor asks you to sign in, approve it here.'],
    config: (address) => json({ mcpServers: { pagetide: { url: address } } }),
    installLink: (address) =>
      `cursor://anysphere.cursor-deeplink/mcp/install?name=pagetide&config=${encodeURIComponent(btoa(JSON.stringify({ url: address })))}`,
  },
  {
    name: 'VS Code',
    steps: ['Use the button, or add this to .vscode/mcp.json.', 'Start the server, and approve it here.'],
    config: (address) => json({ servers: { pagetide: { type: 'http', url: address } } }),
    installLink: (address) =>
      `vscode:mcp/install?${encodeURIComponent(JSON.stringify({ name: 'pagetide', type: 'http', url: address }))}`,
  },
];
