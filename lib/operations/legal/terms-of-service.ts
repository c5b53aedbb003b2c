import type { Settings } from '@/lib/platform/settings';
import { contactSection, introduction, type LegalDocument, type LegalSection } from './legal-document';

const payment: LegalSection = {
  heading: 'Paid plans',
  body: [
    'A paid plan is charged in advance through Stripe, and renews until you cancel it from the billing page. Cancelling deletes nothing: sites over the free limit are paused, and you can still read and export them.',
  ],
};

export function termsOfService(given: Settings, address: string): LegalDocument {
  return {
    title: 'Terms of service',
    lead: `${introduction(given, address)} By using it you agree to these terms.`,
    sections: [
      {
        heading: 'Your data',
        body: [
          'What you upload or connect stays yours. You let us store and process it in order to run the service for you, as the privacy policy describes. You can export or delete it at any time.',
        ],
        links: [{ label: 'Privacy policy', href: '/privacy' }],
      },
      {
        heading: 'Your part',
        body: [
          [
            'Connect only the properties and sites that you are allowed to use.',
            'Keep your sign-in links, API keys and share links safe. You answer for what is done with them.',
            'Do not use the service to break the law, to overload other sites, or to reach other people’s data.',
          ],
        ],
      },
      {
        heading: 'Figures and advice',
        body: [
          'Figures come from Google and from your files, and can be late or incomplete. Advice and text written by an AI model can be wrong, so check them before you act or publish. We promise no ranking and no traffic. Pagetide is not affiliated with Google.',
        ],
      },
      ...(given.STRIPE_SECRET_KEY ? [payment] : []),
      {
        heading: 'Availability and liability',
        body: [
          'The service is provided as it is, without warranty, and may be interrupted or changed. As far as the law allows, we are not liable for indirect losses, or for more than you paid us in the last twelve months. Rights that the law does not let you waive are unaffected.',
        ],
      },
      {
        heading: 'Ending and changes',
        body: [
          'You can stop at any time by deleting your account. We may suspend an account that breaks these terms. When the terms change, this page shows the new ones.',
        ],
      },
      contactSection(given),
    ],
  };
}
