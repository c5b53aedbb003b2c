// Runs our TypeScript from a cache of compiled files, which is renewed whenever a source file changes.
import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { enableCompileCache, registerHooks } from 'node:module';
import { homedir, tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { isCheckout, root } from './prepare.mjs';

/** @typedef {{ inputs: string[], stamp: string, entries: Record<string, string>, files: string[] }} Manifest */

/** A process that is still running may yet load a file of its own version. */
const KEEP_MS = 24 * 3600_000;

/** @param {string} text */
const hashOf = (text) => createHash('sha256').update(text).digest('hex').slice(0, 16);

/** An installed package is never written to. */
function cacheFolder() {
  if (isCheckout) return path.join(root, 'node_modules/.cache/pagetide');
  return path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'pagetide', hashOf(root));
}

/** By change time, since npm gives every file that it unpacks the same modification time. @param {string[]} inputs */
function stampOf(inputs) {
  const files = [...inputs, 'package.json', 'bin/launch/compile.mjs'];
  const stats = files.map((file) => fs.statSync(path.resolve(root, file), { throwIfNoEntry: false }));
  const changed = stats.map((stat) => stat?.ctimeMs ?? Infinity);
  return { stamp: hashOf(JSON.stringify([root, changed])), newest: Math.max(...changed) };
}

/** @param {string} folder @returns {Manifest | null} */
function currentManifest(folder) {
  try {
    /** @type {Manifest} */
    const manifest = JSON.parse(fs.readFileSync(path.join(folder, 'manifest.json'), 'utf8'));
    const present = new Set(fs.readdirSync(folder));
    const isWhole = manifest.files.every((name) => present.has(name));
    return isWhole && manifest.stamp === stampOf(manifest.inputs).stamp ? manifest : null;
  } catch {
    return null;
  }
}

/** Processes that start together write the same files, and none may read half of one. @param {string} file @param {string} text */
function writeWhole(file, text) {
  const draft = `${file}.${randomUUID()}`;
  fs.writeFileSync(draft, text);
  fs.renameSync(draft, file);
}

/** @param {string} folder */
function removeOldFiles(folder) {
  for (const file of fs.readdirSync(folder).map((name) => path.join(folder, name))) {
    const stat = fs.statSync(file, { throwIfNoEntry: false });
    if (stat?.isFile() && stat.mtimeMs < Date.now() - KEEP_MS) fs.rmSync(file, { force: true });
  }
}

/** @param {string} folder @returns {Promise<Manifest>} */
async function renew(folder) {
  const startedAt = Date.now();
  const { outputs, inputs, entries } = await (await import('./compile.mjs')).compile(folder);
  for (const { path: file, text } of outputs) writeWhole(file, text);
  const { stamp, newest } = stampOf(inputs);
  const files = outputs.map((output) => path.basename(output.path));
  // A file saved meanwhile may have been read before the change.
  const manifest = { inputs, stamp: newest < startedAt ? stamp : '', entries, files };
  writeWhole(path.join(folder, 'manifest.json'), JSON.stringify(manifest));
  removeOldFiles(folder);
  return manifest;
}

/** Where nothing can be kept, as on a read-only file system, each start compiles. @param {string} folder */
function writable(folder) {
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
    return folder;
  } catch {
    const passing = fs.mkdtempSync(path.join(tmpdir(), 'pagetide-code-'));
    process.on('exit', () => fs.rmSync(passing, { recursive: true, force: true }));
    return passing;
  }
}

/** Compiled files find their packages as the source would. @param {string} folderUrl */
function resolveFromRoot(folderUrl) {
  const parentURL = pathToFileURL(path.join(root, 'package.json')).href;
  registerHooks({
    resolve(specifier, context, next) {
      const isPackage = context.parentURL?.startsWith(folderUrl) && !specifier.startsWith('.');
      return next(specifier, isPackage ? { ...context, parentURL } : context);
    },
  });
}

/** @param {'bin/main.ts' | 'bin/compute-thread.ts'} entry */
export async function loadCompiled(entry) {
  const cached = currentManifest(cacheFolder());
  const folder = fs.realpathSync(cached ? cacheFolder() : writable(cacheFolder()));
  const { entries } = cached ?? (await renew(folder));
  const folderUrl = pathToFileURL(folder + path.sep).href;
  if (!folder.startsWith(root)) resolveFromRoot(folderUrl);
  enableCompileCache(path.join(folder, 'v8'));
  process.setSourceMapsEnabled(true);
  await import(folderUrl + entries[entry]);
}
