// Twenty users who each load a page again as soon as it has arrived. A process of its own, so that its clock is not held up.
const [url, cookie, seconds] = process.argv.slice(2);
const until = Date.now() + seconds * 1000;
const times = [];
let errors = 0;

async function user() {
  while (Date.now() < until) {
    const start = performance.now();
    const response = await fetch(url, { headers: { cookie }, redirect: 'manual' }).catch(() => null);
    // A page that fails midway has already sent its 200.
    if (response?.status !== 200 || !(await response.text()).includes('Site total')) errors++;
    times.push(performance.now() - start);
  }
}

await Promise.all(Array.from({ length: 20 }, user));
times.sort((a, b) => a - b);
console.log(JSON.stringify({ p95: times[Math.floor(times.length * 0.95)], requests: times.length, errors }));
