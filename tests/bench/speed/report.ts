const figure = (value, unit) => `${Math.round(value).toLocaleString('en-US')} ${unit}`;

export function startTable() {
  console.log('| On the large site | Pagetide | Yardstick | Ratio | Target |\n|---|---:|---:|---:|---|');
}

/** A row of the table. One whose target is null is only shown. */
export function report(what, ours, yardstick, target, unit = 'ms') {
  const ratio = ours / yardstick;
  const isMissed = target !== null && ratio > target;
  if (isMissed) process.exitCode = 1;
  const verdict = target === null ? 'None' : `${target}×${isMissed ? ', **missed**' : ''}`;
  console.log(`| ${what} | ${figure(ours, unit)} | ${figure(yardstick, unit)} | ${ratio.toFixed(2)}× | ${verdict} |`);
}
