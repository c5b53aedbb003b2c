import { setTimeout as sleep } from 'node:timers/promises';

async function bodyOf(response) {
  if (response.status === 204) return null;
  return response.headers.has('content-disposition') ? Buffer.from(await response.arrayBuffer()) : response.json();
}

/** A REST client over any `fetch`-like function: the request handler itself, or HTTP to a running server. */
export function apiClient(send, origin, key) {
  async function request(method, path, body?) {
    const isJson = body !== undefined && !(body instanceof FormData);
    const headers = { authorization: `Bearer ${key}`, ...(isJson && { 'content-type': 'application/json' }) };
    const response = await send(
      new Request(`${origin}/api/v1${path}`, { method, headers, body: isJson ? JSON.stringify(body) : body }),
    );
    return {
      status: response.status,
      headers: response.headers,
      body: await bodyOf(response),
    };
  }

  /** The body of an answer that must succeed. */
  const succeeding = (method) => async (path, body?) => {
    const answer = await request(method, path, body);
    if (answer.status >= 300)
      throw new Error(`${method} ${path} gave ${answer.status}: ${JSON.stringify(answer.body)}`);
    return answer.body;
  };
  const get = succeeding('GET');

  /** The job once it is done or has failed. */
  async function settled({ jobId }) {
    for (let pause = 30; ; pause = Math.min(pause * 1.5, 300)) {
      const job = await get(`/jobs/${jobId}`);
      if (job.status === 'done' || job.status === 'failed') return job;
      await sleep(pause);
    }
  }

  async function finished(ticket) {
    const job = await settled(ticket);
    if (job.status === 'failed') throw new Error(`The ${job.kind} job failed: ${job.error.message}`);
    return job;
  }

  return {
    key,
    request,
    get,
    post: succeeding('POST'),
    put: succeeding('PUT'),
    delete: succeeding('DELETE'),
    settled,
    finished,
  };
}
