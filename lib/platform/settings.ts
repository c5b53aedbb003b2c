import { z } from 'zod';
import { OperatorError } from './operator-error';

const address = (protocol: RegExp, example: string) => z.url({ protocol, error: `must be an address like ${example}` });
const httpAddress = address(/^https?$/, 'https://example.com');

const settingsSchema = z.object({
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must be an address like postgres://user:password@host/database')
    .optional(),
  PAGETIDE_URL: httpAddress
    .refine((url) => (URL.parse(url)?.pathname ?? '/') === '/', 'must not have a path')
    .optional(),
  PAGETIDE_DATA_DIR: z.string().optional(),
  PAGETIDE_SECRET: z.string().min(32, 'must be at least 32 characters').optional(),
  PAGETIDE_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error'], 'must be debug, info, warn or error').optional(),
  PAGETIDE_LOG_FORMAT: z.enum(['json', 'pretty'], 'must be json or pretty').optional(),
  PAGETIDE_DEFAULT_PLAN: z
    .enum(['free', 'starter', 'pro', 'agency'], 'must be free, starter, pro or agency')
    .optional(),
  PAGETIDE_MCP_PATH: z
    .string()
    .regex(/^(off|(\/[\w-]+)+)$/, 'must be a path like /mcp or /assistants/mcp, or off')
    .refine((path) => !/^\/(_next|api(?!\/mcp(\/|$)))(\/|$)/.test(path), 'can lie under /api only as /api/mcp')
    .default('/mcp'),
  PAGETIDE_SIGN_UP: z
    .string()
    .regex(
      /^(open|invitation|([\w-]+\.)+[\w-]+( *, *([\w-]+\.)+[\w-]+)*)$/i,
      'must be open, invitation, or domains like example.com,example.org',
    )
    .default('open'),
  PAGETIDE_OPERATOR_NAME: z.string().optional(),
  PAGETIDE_OPERATOR_EMAIL: z.email('must be an email address').optional(),
  PAGETIDE_PRIVACY_URL: httpAddress.optional(),
  PAGETIDE_TERMS_URL: httpAddress.optional(),
  GOOGLE_CLIENT_ID: z.string().optional(),
  GOOGLE_CLIENT_SECRET: z.string().optional(),
  GOOGLE_SIGN_IN_ISSUER: httpAddress.optional(),
  GOOGLE_STATUS_URL: z
    .union([z.literal('off'), httpAddress], 'must be an address, or off')
    .default('https://status.search.google.com/incidents.json'),
  GOOGLE_BASE_URL: httpAddress.optional(),
  ANTHROPIC_API_KEY: z.string().optional(),
  ANTHROPIC_MODEL: z.string().default('claude-sonnet-5-5'),
  ANTHROPIC_BASE_URL: httpAddress.optional(),
  OPENAI_API_KEY: z.string().optional(),
  OPENAI_MODEL: z.string().default('gpt-6.1-terra'),
  OPENAI_BASE_URL: httpAddress.optional(),
  PERPLEXITY_API_KEY: z.string().optional(),
  PERPLEXITY_MODEL: z.string().default('perplexity/sonar'),
  PERPLEXITY_BASE_URL: httpAddress.optional(),
  GEMINI_API_KEY: z.string().optional(),
  GEMINI_MODEL: z.string().default('gemini-flash-latest'),
  GEMINI_BASE_URL: httpAddress.optional(),
  EMBEDDINGS_BASE_URL: httpAddress.optional(),
  EMBEDDINGS_API_KEY: z.string().optional(),
  EMBEDDINGS_MODEL: z.string().default('text-embedding-3-small'),
  PAGETIDE_FETCH_ALLOW: z.string().optional(),
  PAGETIDE_CRAWL_GAP_MS: z
    .string()
    .regex(/^\d{1,5}$/, 'must be a number of milliseconds')
    .default('250')
    .transform(Number),
  STRIPE_SECRET_KEY: z.string().optional(),
  STRIPE_WEBHOOK_SECRET: z.string().optional(),
  STRIPE_PRICE_PRO: z.string().optional(),
  STRIPE_PRICE_AGENCY: z.string().optional(),
  STRIPE_PRICE_PRO_ANNUAL: z.string().optional(),
  STRIPE_PRICE_AGENCY_ANNUAL: z.string().optional(),
  STRIPE_TAX: z.enum(['off', 'automatic', 'managed'], 'must be off, automatic or managed').default('off'),
  STRIPE_PORTAL_CONFIGURATION: z.string().optional(),
  STRIPE_BASE_URL: httpAddress.optional(),
  SMTP_URL: address(/^smtps?$/, 'smtp://user:password@host:587').optional(),
  MAIL_FROM: z.string().optional(),
});

export const settingNames = Object.keys(settingsSchema.shape);

const pairs = [
  ['GOOGLE_CLIENT_ID', 'GOOGLE_CLIENT_SECRET'],
  ['GOOGLE_CLIENT_SECRET', 'GOOGLE_CLIENT_ID'],
  ['STRIPE_PRICE_PRO_ANNUAL', 'STRIPE_PRICE_PRO'],
  ['STRIPE_PRICE_AGENCY_ANNUAL', 'STRIPE_PRICE_AGENCY'],
] as const;

const checkedSettings = settingsSchema.superRefine((given, context) => {
  for (const [name, needed] of pairs) {
    if (given[name] && !given[needed])
      context.addIssue({ code: 'custom', path: [needed], message: `must be set when ${name} is` });
  }
});

export type Settings = z.infer<typeof settingsSchema>;

/** The operator's settings. A blank value counts as unset. Errors name the setting and never repeat its value. */
export function settings(environment: Record<string, string | undefined> = process.env): Settings {
  const given = settingNames.map((name) => [name, environment[name]?.trim() || undefined]);
  const parsed = checkedSettings.safeParse(Object.fromEntries(given));
  if (parsed.success) return parsed.data;
  throw new OperatorError(parsed.error.issues.map((issue) => `${issue.path.join('.')} ${issue.message}.`).join('\n'));
}

/** The origin that links point to. `serve` sets it to the listening address where the operator has not. */
export function publicUrl(): string {
  return new URL(settings().PAGETIDE_URL ?? 'http://127.0.0.1:3000').origin;
}

/** The address of the MCP endpoint. Null where it is switched off. */
export function mcpUrl(): string | null {
  const path = settings().PAGETIDE_MCP_PATH;
  return path === 'off' ? null : publicUrl() + path;
}

/** The root of all signing and encryption. Every command sets it at start. */
export function appSecret(): string {
  const secret = settings().PAGETIDE_SECRET;
  if (!secret) throw new OperatorError('PAGETIDE_SECRET is not set. Start Pagetide with `npm start`.');
  return secret;
}
