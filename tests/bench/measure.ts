export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median time of each piece of work. They take turns, so that a busy moment falls on all alike. */
export async function medianTimes(works, { rounds, warmUps = 0 }) {
  const times = works.map(() => []);
  for (let round = -warmUps; round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      const time = await timed(work);
      if (round >= 0) times[index].push(time);
    }
  }
  return times.map(median);
}

/** Fetches pages as a signed-in user, to their last byte. With a body, posts it as the app's own forms do. */
export async function browserFor(server, email) {
  const signedIn = await fetch(await server.signInLink(email), { redirect: 'manual' });
  const cookie = signedIn.headers
    .getSetCookie()
    .map((line) => line.split(';')[0])
    .join('; ');
  const get = async (path, posted?) => {
    const response = await fetch(server.url + path, {
      headers: { cookie, origin: server.url },
      redirect: 'manual',
      ...(posted && { method: 'POST', body: JSON.stringify(posted) }),
    });
    if (response.status !== 200) throw new Error(`${path} gave ${response.status}.`);
    return response.text();
  };
  return Object.assign(get, { cookie });
}
