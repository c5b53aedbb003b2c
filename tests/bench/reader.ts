import { execFileSync } from 'node:child_process';
import { appendFileSync, createReadStream, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import path from 'node:path';
import { finished } from 'node:stream/promises';
import { parse } from 'csv-parse';
import { addDays } from '@/lib/analysis/periods';
import { inspectFiles } from '@/lib/data/reader/inspect-files';

// Streams an invented date × page × query dump. Each pass runs in a process of its own, so that its memory is its own.

const ROUNDS = 3;

const median = (values) => values.sort((a, b) => a - b)[(ROUNDS - 1) / 2];

const passes = {
  async bare(file) {
    let rows = -1;
    await finished(
      createReadStream(file)
        .pipe(parse())
        .on('data', () => rows++),
    );
    return rows;
  },
  reader: async (file) => (await inspectFiles([{ name: 'dump.csv', path: file }])).tables[0].rows,
};

function writeDump(file, rows) {
  writeFileSync(file, 'Date,Page,Query,Clicks,Impressions,CTR,Position\n');
  for (let from = 0; from < rows; from += 5000) {
    const date = addDays('2025-01-01', from / 5000);
    const lines = Array.from({ length: 5000 }, (_, index) => {
      const [row, clicks, impressions] = [from + index, index % 40, 40 + ((index * 7) % 3000)];
      const query = row % 50 === 0 ? `"café, tent ${row}"` : `best tent ${row}`;
      const rates = [(clicks / impressions).toFixed(4), (1 + (row % 900) / 10).toFixed(2)];
      return `${date},https://example.com/blog/post-${row % 20_011},${query},${clicks},${impressions},${rates}\n`;
    });
    appendFileSync(file, lines.join(''));
  }
}

function compare(folder) {
  const cases = [
    { pass: 'bare', rows: 2_000_000 },
    { pass: 'reader', rows: 2_000_000 },
    { pass: 'reader', rows: 200_000 },
  ].map((each) => ({ ...each, file: path.join(folder, `${each.rows}.csv`), runs: [] }));
  for (const { file, rows } of cases.slice(1)) writeDump(file, rows);
  for (let round = 0; round < ROUNDS; round++) {
    for (const { pass, file, rows, runs } of cases) {
      runs.push(
        JSON.parse(
          execFileSync(process.execPath, [...process.execArgv, process.argv[1], pass, file], { encoding: 'utf8' }),
        ),
      );
      if (runs.at(-1).rows !== rows) throw new Error(`The ${pass} pass read ${runs.at(-1).rows} of ${rows} rows.`);
    }
  }
  const results = cases.map(({ pass, rows, file, runs }) => ({
    pass,
    rows,
    fileMB: Math.round(statSync(file).size / 2 ** 20),
    seconds: median(runs.map(({ seconds }) => seconds)),
    cpuSeconds: median(runs.map(({ cpuSeconds }) => cpuSeconds)),
    peakMB: Math.max(...runs.map(({ peakMB }) => peakMB)),
  }));
  const [bare, large, small] = results;
  const targets = [
    { figure: 'peak memory, MB', measured: large.peakMB, limit: 400 },
    { figure: 'time ÷ bare csv-parse', measured: +(large.seconds / bare.seconds).toFixed(2), limit: 2 },
    { figure: 'time ÷ 200,000 rows', measured: +(large.seconds / small.seconds).toFixed(2), limit: 12 },
  ];
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, medians of ${ROUNDS}`);
  console.table(results);
  console.table(targets);
  if (targets.some(({ measured, limit }) => measured > limit)) process.exitCode = 1;
}

const [pass, file] = process.argv.slice(2);
if (pass) {
  const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
  const rows = await passes[pass](file);
  const seconds = +((performance.now() - started) / 1000).toFixed(2);
  const { user, system } = process.cpuUsage(cpuBefore);
  const cpuSeconds = +((user + system) / 1e6).toFixed(2);
  console.log(JSON.stringify({ rows, seconds, cpuSeconds, peakMB: Math.round(process.resourceUsage().maxRSS / 1024) }));
} else {
  const folder = mkdtempSync(path.join(tmpdir(), 'pagetide-bench-'));
  try {
    compare(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
