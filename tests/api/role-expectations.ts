// Who may call what, written from docs/teams.md and never from the verbs, so that a wrong `access` fails the matrix.
// A new route that follows the rules at the end needs no line here. Patterns match "METHOD /path".

/** POSTs that store nothing, so that a read-only caller may use them. */
const onlyReads = [/\/preview$/, /^POST \/content\/(analyze-(content-)?page$|generate-)/];

/** GETs that a read-only key may not use. */
const needsWriteScope = [/^GET \/google\/connections\/.*\/properties$/];

/** For a person in a browser: no key may let anyone in, or end an account. */
const inPerson = [
  /^\w+ \/account/,
  /^POST \/keys$/,
  /\/(approve|auto-publish)$/,
  /^(POST|PUT|DELETE) \/(members|invitations)/,
  /^DELETE \/workspace$/,
];

const lowestRoleExceptions = {
  owner: [/^DELETE \/workspace$/, /^POST \/billing\/(checkout|portal)$/],
  admin: [
    /^(PUT|DELETE) \/members/,
    /^\w+ \/(invitations|audit-log)/,
    /^PUT \/workspace$/,
    /\/auto-publish$/,
    /^GET \/workspace\/export$/,
    /^DELETE \/sites\/{siteId}$/,
    /^(POST|PUT|DELETE) \/(branding|billing)/,
  ],
  // How a site is run is the team's business; what comes of it is the client's too.
  member: [
    /\/sites\/{siteId}\/(articles|calendar|wordpress)/,
    /\/visibility\/scans/,
    /^GET \/sites\/{siteId}\/(jobs|imports|sources|shares|schedules|deliveries)/,
  ],
  client: [/^GET \/(sites|portfolio)$/, /^\w+ \/(account|connected-apps)/, ...onlyReads],
};

export function expectationFor({ method, path }) {
  const matches = (patterns) => patterns.some((pattern) => pattern.test(`${method} ${path}`));
  const exception = Object.keys(lowestRoleExceptions).find((role) => matches(lowestRoleExceptions[role]));
  return {
    // The rules: a client reads their sites, and all else takes a member.
    lowestRole: exception ?? (method === 'GET' && path.startsWith('/sites/{siteId}') ? 'client' : 'member'),
    writes: method === 'GET' ? matches(needsWriteScope) : !matches(onlyReads),
    inPerson: matches(inPerson),
  };
}
