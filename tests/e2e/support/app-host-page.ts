// Runs in the browser: the least that an assistant does to show an MCP App, on the SDK's own bridge.
import { AppBridge, PostMessageTransport } from '@modelcontextprotocol/ext-apps/app-bridge';

// What a host allows a view that declares no outside origins.
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

window.showView = async (html, capabilities) => {
  await window.bridge?.close();
  const frame = Object.assign(document.createElement('iframe'), {
    sandbox: 'allow-scripts',
    style: 'width:100%;border:0',
  });
  document.body.replaceChildren(frame);
  const bridge = new AppBridge(null, { name: 'Tests', version: '1' }, capabilities, {
    hostContext: { theme: 'light' },
  });
  Object.assign(window, { bridge, prompts: [] });
  bridge.oncalltool = (params) => window.callServer(params);
  bridge.onmessage = async ({ content }) => (window.prompts.push(content[0].text), {});
  bridge.addEventListener('sizechange', ({ height }) => (frame.style.height = `${height}px`));
  const initialized = new Promise((resolve) => bridge.addEventListener('initialized', resolve));
  await bridge.connect(new PostMessageTransport(frame.contentWindow, frame.contentWindow));
  frame.srcdoc = html.replace('<head>', `<head><meta http-equiv="Content-Security-Policy" content="${POLICY}">`);
  await initialized;
};
