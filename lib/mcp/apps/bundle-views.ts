import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { build, stop, type Plugin } from 'esbuild';
import { compile } from 'tailwindcss';

// Not `import.meta.url`, which is somewhere else once Next.js has bundled this file.
const root = process.cwd();
const inProject = (file: string): string => path.resolve(/* turbopackIgnore: true */ root, file);
const read = (file: string): Promise<string> => readFile(/* turbopackIgnore: true */ inProject(file), 'utf8');

const FOLDER = 'components/mcp-apps';

function resolution(found: { tailwind?: string }): Plugin {
  return {
    name: 'pagetide',
    setup({ onStart, onResolve, resolve }) {
      onStart(async () => {
        found.tailwind = (await resolve('tailwindcss/index.css', { kind: 'import-rule', resolveDir: root })).path;
      });
      // esbuild ignores tsconfig.json under node_modules, which is where an installed Pagetide lies.
      onResolve({ filter: /^@\// }, ({ path: name, kind }) => resolve(`.${name.slice(1)}`, { kind, resolveDir: root }));
      // The UI kit's files import Next.js for parts that no view uses.
      onResolve({ filter: /^next\// }, () => ({ external: true, sideEffects: false }));
    },
  };
}

/** Styles for the class names in the views' components. Tailwind passes over every word that is not one. */
async function stylesFor(inputs: string[], tailwindFile: string): Promise<string> {
  const components = await Promise.all(inputs.filter((file) => file.startsWith('components/')).map(read));
  const sheets = await Promise.all([tailwindFile, `${FOLDER}/view.css`].map(read));
  return (await compile(sheets.join('\n'))).build(components.join(' ').split(/[\s"'`{}]|\$\{/));
}

/** Each view as one HTML file that loads nothing else, by name. */
export async function bundleViews(views: { name: string; title: string }[]): Promise<Map<string, string>> {
  const found: { tailwind?: string } = {};
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: views.map(({ name }) => `./${FOLDER}/${name}.tsx`),
    outdir: 'unwritten',
    write: false,
    metafile: true,
    bundle: true,
    minify: true,
    format: 'esm',
    jsx: 'automatic',
    tsconfigRaw: {},
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'silent',
    plugins: [resolution(found)],
  }).finally(stop);
  const style = `<style>${await stylesFor(Object.keys(metafile.inputs), found.tailwind!)}</style>`;
  const pages = new Map<string, string>();
  for (const { name, title } of views) {
    const { text: script } = outputFiles.find((file) => path.basename(file.path) === `${name}.js`)!;
    const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${title}</title>`;
    const body = `<div id="view"></div><script type="module">${script}</script>`;
    pages.set(name, `<!doctype html><html lang="en"><head>${head}${style}</head><body>${body}</body></html>`);
  }
  return pages;
}
