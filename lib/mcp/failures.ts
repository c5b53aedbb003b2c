import { ProtocolError, ProtocolErrorCode, ResourceNotFoundError } from '@modelcontextprotocol/server';
import type { PlanLimitDetails } from '@/lib/accounts/billing/limits';
import { publicUrl } from '@/lib/platform/settings';
import { AppError, internalError, type ErrorBody } from '@/lib/platform/errors';
import { logError } from '@/lib/platform/log';

export interface Failure extends ErrorBody {
  /** What the model, or its user, can do next. */
  remedy: string;
}

const remedies = new WeakMap<AppError, string>();

/** Gives an error a next step that is more exact than the one for its code. */
export function withRemedy(error: AppError, remedy: string): AppError {
  remedies.set(error, remedy);
  return error;
}

const ON_DATA_TAB = 'No tool can do this: ask the user to open the site’s Setup → Data.';

/** Verbs speak to people at a screen. These name the tool that does the same. */
const remedyByMessage: [RegExp, string][] = [
  [/^Site not found/, 'Call list_sites for the sites that this connection can reach.'],
  [/^Action not found/, 'Call list_actions and use an id from its answer.'],
  [
    /^Page not found/,
    'No stored data names this page. get_search_analytics by page lists those that it does. To ask Google whether it is indexed, call get_page_detail with check_index.',
  ],
  [
    /^Query not found/,
    'No stored data has exactly this query. get_search_analytics by query lists those that it does.',
  ],
  [/^Annotation not found/, 'Call get_site or list_annotations and use an id from its answer.'],
  [/^Stored data cannot.* data is stored\.$/, ON_DATA_TAB],
  [
    /^Stored data cannot/,
    'get_site lists the stored datasets. Keep within their dates, give exactly the start and end of one that is not daily, or ask for fewer dimensions and only stored metrics. Anything else needs the user to connect Google.',
  ],
  [/^Job not found/, 'Use the jobId that the tool which started the work answered with.'],
  [/^Keyword run not found/, 'Call run_analysis with kind "keywords", wait for it with get_job, then try again.'],
  [/has not been analyzed/, 'Call run_analysis, wait for it with get_job, then try again.'],
  [/no data yet|no Google property|has no queries/, ON_DATA_TAB],
];

function remedyFor({ code, message, details }: AppError): string {
  const exact = remedyByMessage.find(([pattern]) => pattern.test(message));
  if (exact) return exact[1];
  switch (code) {
    case 'bad_input':
    case 'too_large':
      return 'Correct the arguments as the message says, then call again.';
    case 'not_found':
      return 'Use an id or name that another tool of this connection has answered with.';
    case 'forbidden':
      return 'Do not retry. The user can connect again with write access, or ask an owner of the workspace.';
    case 'plan_limit':
      return (details as PlanLimitDetails | undefined)?.upgrade
        ? `Do not retry. Tell the user, who can change the plan at ${publicUrl()}/workspace/billing.`
        : 'Do not retry. Pass the message on to the user.';
    case 'rate_limited':
    case 'google_rate_limited':
    case 'google_quota':
    case 'google_unavailable':
    case 'google_unreachable':
      return 'Wait before calling again. Tools that read stored data still work.';
    default:
      return 'Retrying will not help. Pass the message on to the user.';
  }
}

/** Unknown failures are logged and stay opaque. */
export function failureOf(error: unknown, context: string): Failure {
  if (error instanceof AppError) return { ...error.toBody(), remedy: remedies.get(error) ?? remedyFor(error) };
  logError(`MCP ${context}`, error);
  return { ...internalError, remedy: 'Try once more. If it fails again, tell the user.' };
}

/** Resources and prompts have no `isError`, so their failures are the protocol's own. */
export function asProtocolError(error: unknown, context: string, uri?: string): ProtocolError {
  const { code, message, remedy } = failureOf(error, context);
  if (uri && code === 'not_found') return new ResourceNotFoundError(uri, `${message} ${remedy}`);
  const number = error instanceof AppError ? ProtocolErrorCode.InvalidParams : ProtocolErrorCode.InternalError;
  return new ProtocolError(number, `${message} ${remedy}`);
}
