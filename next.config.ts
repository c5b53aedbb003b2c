import type { NextConfig } from 'next';

const config: NextConfig = {
  poweredByHeader: false,
  // Otherwise `next dev` writes an AGENTS.md into the checkout.
  agentRules: false,
  experimental: { agentUpgrade: false },
  // Otherwise Next.js rewrites 127.0.0.1 to localhost, and sign-in redirects to a host without the cookie.
  skipProxyUrlNormalize: true,
  redirects: async () => [{ source: '/keys', destination: '/workspace/keys', permanent: true }],
  serverExternalPackages: ['pg', 'pg-boss', 'pg-copy-streams', 'googleapis', 'nodemailer'],
};

export default config;
