import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** Turns the page into a host of MCP Apps, which gets its views and figures from a connected client. */
export async function appHost(page, mcp) {
  const entry = fileURLToPath(new URL('app-host-page.ts', import.meta.url));
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, write: false });
  await page.exposeFunction('callServer', (params) => mcp.client.callTool(params));
  await page.addScriptTag({ content: outputFiles[0].text });
  const tell = (method, params) => page.evaluate(([method, params]) => window.bridge[method](params), [method, params]);

  async function open(name, capabilities = { serverTools: {}, message: { text: {} } }) {
    const { resourceUri: uri } = mcp.tools.find((tool) => tool.name === name)._meta.ui;
    const [resource] = (await mcp.client.readResource({ uri })).contents;
    await page.evaluate(([html, capabilities]) => window.showView(html, capabilities), [resource.text, capabilities]);
    return resource;
  }

  async function answer(name, args) {
    const result = await mcp.request(name, args);
    await tell('sendToolInput', { arguments: args });
    await tell('sendToolResult', result);
    return result.structuredContent;
  }

  const lastPrompt = () => page.evaluate(() => window.prompts.at(-1));
  return { view: page.frameLocator('iframe'), open, answer, tell, lastPrompt };
}
