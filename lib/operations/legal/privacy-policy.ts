import { listOf } from '@/lib/analysis/format';
import type { Settings } from '@/lib/platform/settings';
import { contactSection, introduction, type LegalDocument } from './legal-document';

/** Only the services that this server is set up to call, so that the policy is true of it. */
function providers(given: Settings): string[] {
  const engines = Object.entries({
    Anthropic: given.ANTHROPIC_API_KEY,
    OpenAI: given.OPENAI_API_KEY,
    Perplexity: given.PERPLEXITY_API_KEY,
    'Google’s Gemini': given.GEMINI_API_KEY,
  }).flatMap(([name, key]) => (key ? [name] : []));
  return [
    given.ANTHROPIC_API_KEY &&
      'Anthropic receives a site’s description, figures, page addresses, page text and search queries, including those from Google, so that Claude can write briefings, suggestions and articles for your workspace.',
    engines.length > 0 &&
      `The prompts of your AI visibility scans go to ${listOf(engines)}. Suggested prompts can be based on your search queries.`,
    given.EMBEDDINGS_BASE_URL &&
      'An embeddings service receives your keywords, including search queries from Google, in order to group them.',
    given.STRIPE_SECRET_KEY &&
      'Stripe handles payments. It receives billing details and no data from Google. We never see your card number.',
    given.SMTP_URL &&
      'An email provider carries sign-in links, invitations, and the briefings and alerts that you schedule.',
  ].filter((line) => typeof line === 'string');
}

export function privacyPolicy(given: Settings, address: string): LegalDocument {
  const services = providers(given);
  return {
    title: 'Privacy policy',
    lead: `${introduction(given, address)} This page says what it stores, why, who else receives it, and how to have it deleted.`,
    sections: [
      {
        heading: 'What we store',
        body: [
          [
            'Your email address, and your workspaces and roles. If you sign in with Google, also your name, your picture’s address and your account id there.',
            'What you add: sites, uploaded exports, settings, credentials for services that you connect, and the pages that you ask us to read.',
            'What is made from it, such as reports, briefings and articles, and a log of who changed what.',
            'Server logs, for finding faults.',
          ],
          'Cookies and your browser’s storage keep you signed in and remember your choices and drafts. There is no advertising and no tracking by third parties.',
        ],
      },
      {
        heading: 'What we read from Google',
        body: [
          'When you connect a Google account or a service account, we get read-only access. We cannot change anything at Google. We read:',
          [
            'The account’s email address and id, and the list of its Search Console and Google Analytics properties.',
            'From the Search Console properties that you choose: clicks, impressions and positions by day, page, query, country, device and type of search; whether Google has indexed each page, and why not; and the state of your sitemaps, whose files we then read from your site.',
            'From the Google Analytics properties that you choose: totals such as views, sessions and key events by day, page, traffic source, channel, country and device, and any other report that you ask for.',
          ],
        ],
      },
      {
        heading: 'How we use it',
        body: [
          'We use data from Google only to give your workspace the reports, diagnoses and advice that you see in Pagetide. We do not sell it, use it for advertising, or train AI models on it. Our people read it only with your permission, for security, or where the law requires.',
          'Pagetide’s use of information received from Google APIs, and its transfer to any other app, adheres to the Google API Services User Data Policy, including the Limited Use requirements.',
        ],
        links: [
          {
            label: 'Google API Services User Data Policy',
            href: 'https://developers.google.com/terms/api-services-user-data-policy',
          },
        ],
      },
      {
        heading: 'Who else receives it',
        body: [
          'The people in your workspace see its data, as their roles allow. So does anyone to whom you pass it: by a share link, an emailed or Slack briefing, a WordPress site, an API key or a connected assistant.',
          ...(services.length > 0
            ? ['Besides whoever hosts our servers, these services work for us:', services]
            : ['Besides whoever hosts our servers, no other company receives it.']),
        ],
      },
      {
        heading: 'How it is protected',
        body: [
          'Google tokens, service account keys and other credentials are encrypted in the database. Each workspace can reach only its own data.',
        ],
      },
      {
        heading: 'Keeping and deleting',
        body: [
          'We keep your data until you delete it, also after Google has dropped its own copy.',
          [
            '“Disconnect”, under Google accounts, erases the tokens or the key. The figures already pulled stay.',
            '“Delete synced data”, on a site’s Data page, removes those figures. Saved analyses stay until the site is deleted.',
            'Deleting a site, a workspace or your account removes what it holds at once. Copies in backups last until those expire.',
            'A workspace’s admins can download all its data from its settings.',
          ],
          'You can also withdraw our access at Google at any time.',
        ],
        links: [{ label: 'Your Google account’s connections', href: 'https://myaccount.google.com/connections' }],
      },
      contactSection(given),
    ],
  };
}
