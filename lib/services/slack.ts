import { guardedFetch, isAllowedByOperator, type FetchError } from './guarded-fetch';
import { SendError } from './send-error';

export type SlackText =
  { type: 'plain_text'; text: string; emoji: false } | { type: 'mrkdwn'; text: string; verbatim: true };

export type SlackBlock =
  | { type: 'header'; text: SlackText }
  | { type: 'section'; text?: SlackText; fields?: SlackText[] }
  | { type: 'context'; elements: SlackText[] }
  | { type: 'divider' };

export interface SlackMessage {
  /** What a notification shows. */
  text: string;
  blocks: SlackBlock[];
}

/** Keeps Slack from finding markup, mentions or links in `text`, and from fetching the links that are ours. */
const literally = { mrkdwn: false, parse: 'none', link_names: false, unfurl_links: false, unfurl_media: false };

/** The address is a secret, so it travels in the clear only to a host that the operator has named. */
export function isWebhookUrl(address: string): boolean {
  const url = URL.parse(address);
  if (!url || url.username || url.password) return false;
  return url.protocol === 'https:' || (url.protocol === 'http:' && isAllowedByOperator(url));
}

function refusalOf(status: number, body: string): SendError {
  // Only Slack's own short codes are repeated: another server's page is none of the caller's business.
  const said = `Slack answered ${status}${/^[a-z_]{1,40}$/.test(body) ? ` (${body})` : ''}.`;
  if (status === 429 || status === 503) return new SendError('later', said);
  if (status >= 500) return new SendError('unknown', said);
  return new SendError('never', `${said} Check that the webhook and its channel still exist.`);
}

/** Rejects only with a SendError, which never holds the webhook's path. */
export async function postToSlack(webhook: string, message: SlackMessage): Promise<void> {
  const { status, body } = await guardedFetch(webhook, {
    method: 'POST',
    headers: { 'content-type': 'application/json; charset=utf-8' },
    body: JSON.stringify({ ...message, ...literally }),
  }).catch(({ failure, mayHaveArrived, message: reason }: FetchError) => {
    throw new SendError(mayHaveArrived ? 'unknown' : failure === 'refused' ? 'never' : 'later', reason);
  });
  if (status >= 300) throw refusalOf(status, body.toString());
}
