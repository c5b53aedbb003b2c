import { expect, test } from 'vitest';
import { replacementFor } from '@/lib/operations/legal/legal-document';
import { privacyPolicy } from '@/lib/operations/legal/privacy-policy';
import { termsOfService } from '@/lib/operations/legal/terms-of-service';
import { settings } from '@/lib/platform/settings';

const textOf = (document, environment) => JSON.stringify(document(settings(environment), 'https://seo.example.com'));

test.each([
  ['ANTHROPIC_API_KEY', 'Anthropic'],
  ['OPENAI_API_KEY', 'OpenAI'],
  ['PERPLEXITY_API_KEY', 'Perplexity'],
  ['GEMINI_API_KEY', 'Gemini'],
  ['STRIPE_SECRET_KEY', 'Stripe'],
  ['EMBEDDINGS_BASE_URL', 'embeddings service'],
])('the privacy policy names a recipient only once %s is set, and never the value', (setting, recipient) => {
  expect(textOf(privacyPolicy, {})).not.toContain(recipient);
  const text = textOf(privacyPolicy, { [setting]: 'https://secret.example.com' });
  expect(text).toContain(recipient);
  expect(text).not.toContain('secret.example.com');
});

test.each([privacyPolicy, termsOfService])('a document names the operator, or else the address', (document) => {
  const operator = { PAGETIDE_OPERATOR_NAME: 'Example Ltd', PAGETIDE_OPERATOR_EMAIL: 'privacy@example.com' };
  expect(textOf(document, operator)).toMatch(/Example Ltd.*mailto:privacy@example.com/);
  expect(textOf(document, {})).toContain('whoever runs the Pagetide service at seo.example.com');
});

test('a replacement that is the built-in page itself is ignored', () => {
  const builtIn = 'https://seo.example.com/privacy';
  expect(replacementFor(builtIn, `${builtIn}/`)).toBeUndefined();
  expect(replacementFor(builtIn, 'https://example.com/privacy')).toBe('https://example.com/privacy');
});
