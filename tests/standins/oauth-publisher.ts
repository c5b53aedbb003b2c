import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:https';
import { setDefaultCACertificates } from 'node:tls';

const SELF_SIGNED = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -subj /CN=publisher';

/** Where an app publishes its metadata and keys: HTTPS on loopback, with a certificate that this process trusts. */
export async function startPublisher() {
  const flags = [...SELF_SIGNED.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1'];
  const pem = execFileSync('openssl', flags, { encoding: 'utf8', stdio: 'pipe' });
  setDefaultCACertificates([pem.slice(pem.indexOf('-----BEGIN CERTIFICATE'))]);
  /** By path: a JSON value, or a function of the response. */
  const documents = {};
  const requests = [];
  const server = createServer({ key: pem, cert: pem }, (request, response) => {
    requests.push(request.url);
    const document = documents[request.url];
    if (typeof document === 'function') document(response);
    else response.writeHead(document ? 200 : 404).end(JSON.stringify(document));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${(server.address() as { port: number }).port}`;
  return { documents, requests, host, url: `https://${host}`, stop: () => server.close() };
}
