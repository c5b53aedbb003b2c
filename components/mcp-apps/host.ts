import {
  App,
  applyDocumentTheme,
  applyHostFonts,
  applyHostStyleVariables,
  type McpUiHostContext,
} from '@modelcontextprotocol/ext-apps';

type ToolResult = Awaited<ReturnType<App['callServerTool']>>;

export type Arguments = Record<string, unknown>;

const MAX_QUOTED_LENGTH = 200;

/** The assistant that shows this view. */
export const host = new App({ name: 'Pagetide', version: '1' });

export function followTheme({ theme, styles }: McpUiHostContext = {}): void {
  if (theme) applyDocumentTheme(theme);
  if (styles?.variables) applyHostStyleVariables(styles.variables);
  if (styles?.css?.fonts) applyHostFonts(styles.css.fonts);
}

function parsedText({ content }: ToolResult): { text: string; json?: { error?: { message?: string } } } {
  const text = content?.find((block) => block.type === 'text')?.text ?? '';
  try {
    return { text, json: JSON.parse(text) };
  } catch {
    return { text };
  }
}

/** A tool's answer. It throws an error whose message is fit to show. */
export function answerOf<Answer>(result: ToolResult): Answer {
  const { text, json } = parsedText(result);
  // Some hosts pass on only the text, which holds the same JSON.
  const answer = result.isError ? null : (result.structuredContent ?? json);
  if (answer) return answer as Answer;
  throw new Error(json?.error?.message ?? (text.slice(0, 300) || 'The assistant passed on no figures.'));
}

export async function callTool<Answer>(name: string, args: Arguments): Promise<Answer> {
  return answerOf(await host.callServerTool({ name, arguments: args }));
}

/** A name inside a prompt. Strangers type search queries, and a prompt is sent in the user's own voice. */
export function quoted(name: string): string {
  return JSON.stringify([...name].slice(0, MAX_QUOTED_LENGTH).join(''));
}
