// How much of a model's context the tools take on the sample shop, beside the REST answers that they are made from.
import { prepareShop } from '../evals/sample-shop';
import { connectTo } from '../mcp/support/client';
import { startServer } from '../support/cli';

const server = await startServer();
try {
  const api = await server.apiFor('bench@example.com');
  const { path, page, query } = await prepareShop(api);
  const mcp = await connectTo(`${server.url}/mcp`, api.key);
  const size = (value) => JSON.stringify(value).length;
  const calls = [
    ['get_briefing', {}, '/briefings/latest'],
    ['list_findings', {}, '/briefings/latest'],
    ['get_cluster_performance', {}, '/report'],
    ['get_diagnosis', {}, '/diagnosis'],
    ['list_anomalies', {}, '/anomalies'],
    ['get_page_detail', { page }],
    ['get_query_detail', { query }],
    ['get_keyword_opportunities', {}],
    ['get_keyword_map', {}, '/keywords/runs/latest/groups?limit=25'],
    ['get_roadmap', {}],
    ['list_actions', {}],
  ];
  const rows = [];
  for (const [tool, args, rest] of calls)
    rows.push({
      tool,
      characters: size(await mcp.call(tool, args)),
      rest: rest ? size(await api.get(path + rest)) : null,
    });
  console.table(rows);
  const read = mcp.tools.map(({ name, description, inputSchema }) => ({ name, description, inputSchema }));
  console.log(`The ${read.length} default tools' names, descriptions and input schemas: ${size(read)} characters.`);
  await mcp.client.close();
} finally {
  await server.stop();
}
