import { readdirSync } from 'node:fs';
import { sameAsRest } from './same-as-rest';

/**
 * The catalogue's tests run every tool's examples, and fill each `{name}` in them from a furnished site. Each file in
 * ../fixtures adds to that site, in the order of their names, with either or both of:
 *
 *   start()              starts stand-ins, and gives `{env, stop, …}`
 *   furnish(site, own)   makes things through `site.api` alone, and gives `{name: value}`. `own` is what start gave
 *
 * `site` is `{api, path, word, values, …}`. Put `site.word` into all text that is stored: tests look for it where the
 * site must not be seen. Every value that is a UUID is also tried from another workspace and another site.
 */
async function loadFixtures() {
  const folder = new URL('../fixtures/', import.meta.url);
  const names = readdirSync(folder).sort();
  return Promise.all(names.map((name) => import(/* @vite-ignore */ new URL(name, folder).href)));
}

/** Give `env` to the product before calling `furnish`. */
export async function startFixtures() {
  const fixtures = await loadFixtures();
  const started = await Promise.all(fixtures.map((fixture) => fixture.start?.()));
  const envs = started.map((own) => own?.env ?? {});
  const allowed = envs.flatMap((env) => env.PAGETIDE_FETCH_ALLOW ?? []).join();
  return {
    env: Object.assign({}, ...envs, { PAGETIDE_FETCH_ALLOW: allowed }),
    sameAsRest: Object.assign({}, sameAsRest, ...fixtures.map((fixture) => fixture.sameAsRest)),
    /** A new site with one of everything. `account` is `{api, connectionId}`, and has connected Google. */
    async furnish(account, word) {
      const { id } = await account.api.post('/sites', {
        name: `${word} outfitters`,
        url: `https://${word}-outfitters.example`,
      });
      const site = { ...account, word, path: `/sites/${id}`, values: { siteId: id } };
      for (const [index, fixture] of fixtures.entries())
        Object.assign(site.values, await fixture.furnish?.(site, started[index]));
      return site;
    },
    stop: () => Promise.all(started.map((own) => own?.stop?.())),
  };
}

/** An example's arguments, or a path, with real values. */
export function fill(template, values) {
  if (Array.isArray(template)) return template.map((item) => fill(item, values));
  if (template && typeof template === 'object')
    return Object.fromEntries(Object.entries(template).map(([key, value]) => [key, fill(value, values)]));
  if (typeof template !== 'string') return template;
  const whole = /^\{(\w+)\}$/.exec(template)?.[1];
  if (whole && !(whole in values)) throw new Error(`Add ${whole} to a file in tests/mcp/fixtures.`);
  return whole ? values[whole] : template.replace(/\{(\w+)\}/g, (text, name) => values[name] ?? text);
}

/** Every example of these tools, those that delete or overwrite last. */
export function examplesOf(tools) {
  return tools
    .toSorted((a, b) => Number(a.hints?.destructive ?? false) - Number(b.hints?.destructive ?? false))
    .flatMap((tool) => tool.examples.map(({ ask, args }) => ({ tool, name: tool.name, ask, args })));
}
