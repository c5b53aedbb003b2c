// The portfolio of 200 analyzed sites against that of 20, over HTTP on one running server.
import { addDays, daysEnding, daysOf } from '@/lib/analysis/periods';
import { today } from '@/lib/platform/clock';
import { startServer } from '../support/cli';
import { browserFor, medianTimes } from './measure';

const days = daysOf(daysEnding(addDays(today(), -3), 56));

async function addAnalyzedSite(api, number) {
  const { id } = await api.post('/sites', { name: `Client ${number}`, url: `https://client-${number}.example` });
  const clicksOn = (day) => Math.round((300 + ((day * 37 + number) % 50)) * (day < 28 ? 1 : 0.5 + (number % 8) / 10));
  const rows = days.map((date, day) => `${date},${clicksOn(day)},9000,3%,8`);
  const form = new FormData();
  form.append('file', new File([['Date,Clicks,Impressions,CTR,Position', ...rows].join('\n')], 'Chart.csv'));
  await api.finished(await api.post(`/sites/${id}/imports`, form));
  await api.finished(await api.post(`/sites/${id}/analyses`));
}

async function agencyOf(server, size) {
  const email = `agency-${size}@example.com`;
  const lanes = Array.from({ length: 4 }, async (_, lane) => {
    const api = await server.apiFor(email);
    for (let number = lane; number < size; number += 4) await addAnalyzedSite(api, number);
  });
  await Promise.all(lanes);
  const get = await browserFor(server, email);
  const { total, data } = JSON.parse(await get('/api/v1/portfolio?limit=200'));
  if (total !== size || data.some(({ analysis }) => analysis.sparkline.length !== 28))
    throw new Error('Sites are missing.');
  return get;
}

const server = await startServer();
try {
  const agencies = [await agencyOf(server, 20), await agencyOf(server, 200)];
  console.log('| Request | 20 sites | 200 sites | Ratio |\n|---|---:|---:|---:|');
  for (const path of ['/', '/?search=client', '/api/v1/portfolio', '/api/v1/portfolio?limit=200']) {
    const works = agencies.map((get) => () => get(path));
    const [small, large] = await medianTimes(works, { rounds: 101, warmUps: 20 });
    console.log(`| \`${path}\` | ${small.toFixed(1)} ms | ${large.toFixed(1)} ms | ${(large / small).toFixed(2)}× |`);
  }
} finally {
  await server.stop();
}
