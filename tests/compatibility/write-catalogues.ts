// `npm run snapshot:catalogues`: makes today's REST and MCP catalogues the promise that CI holds later changes to.
import { existsSync, writeFileSync } from 'node:fs';
import { breakingChanges } from './breaking-changes';
import { currentCatalogues, promised, snapshotFile } from './catalogues';

const current = await currentCatalogues();
const breaks = existsSync(snapshotFile) ? breakingChanges(promised(), current) : [];
if (breaks.length > 0 && !process.argv.includes('--accept-breaks')) {
  console.error(`${breaks.join('\n')}\nThese would break clients. If they are meant, add -- --accept-breaks.`);
  process.exit(1);
}

// An entry to a line, so that a diff names what changed.
const lines = (named) =>
  Object.keys(named)
    .sort()
    .map((name) => `${JSON.stringify(name)}: ${JSON.stringify(named[name])}`)
    .join(',\n');
writeFileSync(snapshotFile, `{"entries": {\n${lines(current.entries)}\n}, "models": {\n${lines(current.models)}\n}}\n`);
