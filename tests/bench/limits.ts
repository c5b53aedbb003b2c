// npm run bench:limits. Goes past each limit on a real web process and worker whose heaps are capped. Linux only.
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { ZipFile } from 'yazl';
import { buildIfStale } from '@/lib/operations/runtime/build';
import { query, startCluster, until } from '../faults/cluster';
import { newUser } from '../faults/user';
import { workbook } from '../data/reader/read';
import { redirectTo, startWebServer } from '../standins/web-server';
import { answer } from '../standins/website';
import { file, zip } from '../support/export-files';
import { timed } from './measure';

const HEAP_MB = 384;
const MB = 2 ** 20;

if (!process.argv.includes('--no-build')) await buildIfStale();
const hosts = {
  large: await startWebServer({ '/': answer(200, {}, Buffer.alloc(50 * MB, 'a')) }),
  packed: await startWebServer({ '/': answer(200, { 'content-encoding': 'gzip' }, gzipSync(Buffer.alloc(500 * MB))) }),
  silent: await startWebServer({ '/': () => {} }),
  circular: await startWebServer({ '/': redirectTo('/') }),
};
const env = {
  PAGETIDE_FETCH_ALLOW: Object.values(hosts)
    .map(({ host }) => host)
    .join(),
};
const cluster = await startCluster({ size: 1, env, nodeFlags: [`--max-old-space-size=${HEAP_MB}`] });
const [url] = cluster.urls;
const processes = [...cluster.webs, ...cluster.workers];

const resetPeak = ({ child }) => writeFileSync(`/proc/${child.pid}/clear_refs`, '5');
const peakOf = ({ child }) =>
  Math.round(+/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1] / 1024);
const finishedJob = async (id) =>
  (await query('select error from jobs where id = $1 and finished_at is not null', id))[0];
const many = (length, each) => Array.from({ length }, (_, index) => each(index));

async function* streamed(opening, megabytes) {
  yield Buffer.from(opening);
  for (let sent = 0; sent < megabytes; sent++) yield Buffer.alloc(MB, 'a');
}

async function zipBomb() {
  const archive = new ZipFile();
  const zeros = Buffer.alloc(103 * MB);
  for (let index = 0; index < 10; index++) archive.addBuffer(zeros, `${index}.csv`, { compressionLevel: 1 });
  archive.end();
  return file('a.zip', Buffer.concat(await Array.fromAsync(archive.outputStream)));
}

/** Each is a name, what the refusal must say, and a function that gets ready and gives the attempt. */
function casesFor({ api }, site) {
  /** On a connection of its own, which a refusal may leave half read. Gives the answer, or the job that it names. */
  const raw = (path, type, body, length?) => async () => {
    const headers = { authorization: `Bearer ${api.key}`, 'content-type': type, connection: 'keep-alive' };
    const sent = http.request(url + path, { method: 'POST', headers, agent: false });
    if (length) sent.setHeader('content-length', length);
    Readable.from(body).pipe(sent);
    const [response] = await once(sent, 'response');
    const reply = await json(response);
    sent.on('error', () => {}).destroy();
    const job = await until(async () => !reply.jobId || (await finishedJob(reply.jobId)), 50);
    return JSON.stringify([reply, job]);
  };
  const post = (path, body) => raw(`/api/v1${path}`, 'application/json', JSON.stringify(body));
  const form = (body, length?) => raw(`/api/v1${site}/imports`, 'multipart/form-data; boundary=b', body, length);
  const upload = ({ buffer }) => form([part, buffer, '\r\n--b--\r\n']);
  const part = '--b\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n';
  const clusters = (count, patterns) =>
    post(`${site}/clusters/bulk`, { clusters: many(count, (index) => ({ name: `c${index}`, patterns })) });
  const crawl = (name) => () => post(`${site}/audits`, { url: hosts[name].url });

  async function tooManyKeywords() {
    await upload(file('a.csv', `Keyword\n${many(200_001, (index) => `tent ${index}`).join('\n')}`))();
    return post(`${site}/keywords/runs`, {});
  }
  async function tooManyRequests() {
    await api.get('/workspace');
    // On a busy machine 1,200 requests would outlast the minute.
    await query('update rate_limits set count = 1199');
    await api.get('/workspace');
    return post('/sites', {});
  }
  async function tooManyEmails() {
    const opened = await fetch(`${url}/api/auth/csrf`);
    const headers = {
      cookie: opened.headers
        .getSetCookie()
        .map((line) => line.split(';')[0])
        .join('; '),
    };
    const body = new URLSearchParams({ ...(await opened.json()), email: 'ann@example.com' });
    const ask = () => fetch(`${url}/api/auth/signin/email`, { method: 'POST', headers, body, redirect: 'manual' });
    for (let sent = 0; sent < 5; sent++) await ask();
    return async () => (await ask()).headers.get('location');
  }

  return [
    ['Upload of 1 GB', '200 MB', () => form(streamed(part, 1024), 1024 * MB + part.length)],
    ['Upload of 1 GB, length unstated', '200 MB', () => form(streamed(part, 1024))],
    ['Zip that unpacks to 1,030 MB', '1 GB', async () => upload(await zipBomb())],
    [
      'Zip of 101 files',
      '100 files',
      () =>
        upload(
          zip(
            'a.zip',
            many(101, (index) => file(`${index}.csv`, 'tent')),
          ),
        ),
    ],
    [
      'CSV of 5,001,000 rows',
      '5 million rows',
      () => upload(file('a.csv', `Keyword,Volume\n${'tent,1\n'.repeat(5_001_000)}`)),
    ],
    [
      'Workbook of 501,000 rows',
      '500,000 rows',
      () => upload(workbook('a.xlsx', { List: [['Keyword'], ...Array(501_000).fill(['tent'])] })),
    ],
    [
      'JSON body of 100 MB, length unstated',
      '1 MB',
      () => raw('/api/v1/sites', 'application/json', streamed('"', 100)),
    ],
    ['MCP body of 100 MB, length unstated', '4 MB', () => raw('/mcp', 'application/json', streamed('"', 100))],
    ['501 clusters', '500', () => clusters(501, ['/a'])],
    [
      '201 patterns',
      '200 patterns',
      () =>
        clusters(
          1,
          many(201, (index) => `/${index}`),
        ),
    ],
    ['Pattern of 2,001 characters', '2,?000 characters', () => clusters(1, ['/'.repeat(2001)])],
    ['Run of 200,001 keywords', '200,000 keywords', tooManyKeywords],
    ['Page of 50 MB', '5 MB', crawl('large')],
    ['Page that unpacks to 500 MB', '5 MB', crawl('packed')],
    ['Page that never answers', '15 seconds', crawl('silent')],
    ['Page that redirects for ever', 'more than 5 times', crawl('circular')],
    ['Sixth sign-in email', 'TooManyEmails', tooManyEmails],
    ['Request 1,201 in a minute', '1,200 requests', tooManyRequests],
  ];
}

try {
  await cluster.ready();
  const user = await newUser('limits@example.com', cluster.urls);
  const { id } = await user.api.post('/sites', { name: 'Example', url: 'https://example.com' });
  console.log(`Heaps capped at ${HEAP_MB} MB. At rest: ${processes.map(peakOf).join(' and ')} MB.\n`);
  console.log('| Attempt | Refused in | Web’s peak | Worker’s peak |\n| --- | ---: | ---: | ---: |');
  for (const [name, expected, prepare] of casesFor(user, `/sites/${id}`)) {
    await until(() => processes.every(({ isReady }) => isReady));
    await query('delete from rate_limits');
    const attempt = await prepare();
    processes.forEach(resetPeak);
    let refusal;
    const time = await timed(async () => (refusal = await attempt().catch((error) => String(error.cause ?? error))));
    console.log(`| ${name} | ${(time / 1000).toFixed(2)} s | ${processes.map(peakOf).join(' MB | ')} MB |`);
    if (new RegExp(expected).test(refusal) && processes.every(({ crashes }) => crashes === 0)) continue;
    console.error(`Expected a refusal that says “${expected}”, and no crash. It answered: ${refusal?.slice(0, 400)}`);
    process.exitCode = 1;
  }
} finally {
  await cluster.stop();
  for (const host of Object.values(hosts)) host.stop();
}
