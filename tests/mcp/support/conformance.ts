import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';

/** Where a scenario wants one of the suite's own fixtures and one of ours is of the same kind. */
const counterparts = {
  test_simple_text: 'list_sites',
  test_error_handling: 'get_briefing',
  test_simple_prompt: 'weekly_review',
  test_prompt_with_arguments: 'diagnose_drop',
  'test://static-text': 'pagetide://metrics',
};

/** Scenarios, or single checks, that do not apply. */
export const exclusions = [
  [/^tools-call-(image|audio|embedded-resource|mixed-content)$/, 'Tools answer with text and structured content only'],
  [/^(prompts-get-(embedded-resource|with-image)|resources-read-binary)$/, 'Prompts and resources are text only'],
  [
    /^(prompts-get-with-args|resources-templates-read|json-schema-2020-12)$/,
    'They expect the exact content of the suite’s own fixtures',
  ],
  [
    /^(tools-call-(sampling|elicitation)$|elicitation-|input-required-result-)/,
    'No tool asks the client or the user anything',
  ],
  [/^(logging-set-level|tools-call-with-logging)$/, 'Logging is deprecated, and not declared'],
  [/^tools-call-with-progress$/, 'Long work answers with a job, whose progress get_job gives'],
  [/^resources-(un)?subscribe$/, 'Subscriptions are not declared'],
  [
    /^(server-session-lifecycle|server-sse-polling|server-sse-multiple-streams-session)$/,
    'The endpoint has no sessions, and so no streams to resume',
  ],
  [/^http-custom-header-server-validation$/, 'No tool mirrors an argument in a header'],
  [
    /^sep-2575-(server-rejects-undeclared-capability|missing-capability-http-400|http-server-no-independent-requests-on-stream|server-no-log-without-loglevel)$/,
    'They need diagnostic tools that elicit or log',
  ],
];

export const isExcluded = ({ scenario, id }) =>
  exclusions.some(([pattern]) => pattern.test(scenario) || pattern.test(id));

/** The suite cannot send a key, so this adds one on the way to the server, and puts in the counterparts' names. */
async function startKeyProxy(endpoint, key) {
  const { hostname, port, pathname } = new URL(endpoint);
  const proxy = createServer(async (incoming, outgoing) => {
    const renamed = (sent) =>
      Object.entries(counterparts).reduce((all, [theirs, ours]) => all.replaceAll(theirs, ours), sent);
    const body = Buffer.from(renamed(await text(incoming)));
    const { 'transfer-encoding': _, ...sent } = JSON.parse(renamed(JSON.stringify(incoming.headers)));
    const headers = { ...sent, authorization: `Bearer ${key}`, 'content-length': body.length };
    const forwarded = request({ hostname, port, path: incoming.url, method: incoming.method, headers }, (answer) => {
      outgoing.writeHead(answer.statusCode, answer.headers).flushHeaders();
      answer.on('error', () => outgoing.destroy()).pipe(outgoing);
    });
    outgoing.on('close', () => forwarded.destroy());
    forwarded.on('error', () => outgoing.destroy()).end(body);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${proxy.address().port}${pathname}`,
    stop: () => proxy.close().closeAllConnections(),
  };
}

/** Every check of every scenario that the official suite has for a revision: `{scenario, id, status, errorMessage}`. */
export async function runConformance(endpoint, key, revision) {
  const [proxy, folder] = [
    await startKeyProxy(endpoint, key),
    mkdtempSync(path.join(tmpdir(), 'pagetide-conformance-')),
  ];
  try {
    const args = ['server', '--url', proxy.url, '--suite', 'all', '--spec-version', revision, '--output-dir', folder];
    // It exits 1 for the scenarios that want its own fixtures, so the checks are judged and not the status.
    await new Promise((resolve) =>
      execFile(process.execPath, ['node_modules/.bin/conformance', ...args], { maxBuffer: 2 ** 28 }, resolve),
    );
    return readdirSync(folder).flatMap((name) => {
      const scenario = name.replace(/^server-|-\d{4}-\d\d-\d\dT.*$/g, '');
      return JSON.parse(readFileSync(path.join(folder, name, 'checks.json'), 'utf8')).map((check) => ({
        scenario,
        ...check,
      }));
    });
  } finally {
    proxy.stop();
    rmSync(folder, { recursive: true });
  }
}
