import type { NextConfig } from 'next';

const everywhere = [
  { key: 'X-Content-Type-Options', value: 'nosniff' },
  // Invitations and shared reports carry their token in the address.
  { key: 'Referrer-Policy', value: 'same-origin' },
  { key: 'Permissions-Policy', value: 'camera=(), microphone=(), geolocation=(), payment=(), usb=()' },
];

// Pages get their policy from proxy.ts. Whatever the API serves runs no script, even when it is opened in a tab.
const apiPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'self'";

// Set while an installed package is built (lib/operations/runtime/web-copy.ts).
const buildRoot = process.env.PAGETIDE_BUILD_ROOT;

const config: NextConfig = {
  ...(buildRoot && { turbopack: { root: buildRoot } }),
  // `npm run types` checks them in CI. Doing so here would only make every first start longer.
  typescript: { ignoreBuildErrors: true },
  poweredByHeader: false,
  // Otherwise `next dev` writes an AGENTS.md into the checkout.
  agentRules: false,
  experimental: {
    agentUpgrade: false,
    // Loading every page at start costs seconds and memory, and a page loads quickly when first asked for.
    preloadEntriesOnStart: false,
    // The production server never reads them, and they lengthen the first start.
    turbopackSourceMaps: process.env.NODE_ENV !== 'production',
  },
  // Otherwise Next.js rewrites 127.0.0.1 to localhost, and sign-in redirects to a host without the cookie.
  skipProxyUrlNormalize: true,
  headers: async () => [
    { source: '/:path*', headers: everywhere },
    { source: '/(api|mcp)/:path*', headers: [{ key: 'Content-Security-Policy', value: apiPolicy }] },
  ],
  // Visitors get the landing page at the address where signed-in users get their sites.
  rewrites: async () => ({
    beforeFiles: [
      {
        source: '/',
        destination: '/welcome',
        missing: ['authjs.session-token', '__Secure-authjs.session-token'].map((key) => ({ type: 'cookie', key })),
      },
    ],
  }),
  redirects: async () => [
    { source: '/keys', destination: '/workspace/keys', permanent: true },
    { source: '/sites/:siteId/keywords/roadmap', destination: '/sites/:siteId/actions', permanent: true },
  ],
  serverExternalPackages: [
    'pg',
    'pg-boss',
    'pg-copy-streams',
    'googleapis',
    'nodemailer',
    'esbuild',
    'date-holidays',
    '@vue/compiler-sfc',
    'pdfkit',
    'fontkit',
    'subset-font',
  ],
};

export default config;
