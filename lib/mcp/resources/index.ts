import {
  ResourceTemplate,
  UriTemplate,
  type McpServer,
  type ReadResourceResult,
  type Variables,
} from '@modelcontextprotocol/server';
import { decodePath } from '@/lib/analysis/urls';
import type { Actor } from '@/lib/platform/actor';
import { completerFor } from '../complete';
import { asProtocolError } from '../failures';
import { briefingResource } from './briefing';
import { metricResource, metricsResource } from './metrics';
import { isTemplate, type Resource } from './resource';
import { siteSettingsResource } from './site-settings';

export const resources: Resource[] = [metricsResource, metricResource, siteSettingsResource, briefingResource];

const decoded = (value: Variables[string]): string => String(value).split(/%2f/i).map(decodePath).join('/');

function templateOf({ name, uri, list }: Resource, actor: Actor): ResourceTemplate {
  const template = new UriTemplate(uri);
  async function instances(listed: NonNullable<Resource['list']>) {
    try {
      // Clients show the title, and would otherwise show the template's for every one.
      return { resources: (await listed(actor)).map((instance) => ({ ...instance, title: instance.name })) };
    } catch (error) {
      throw asProtocolError(error, name);
    }
  }
  const complete = Object.fromEntries(
    template.variableNames.map((variable) => [variable, completerFor(variable, actor)!]),
  );
  return new ResourceTemplate(template, { list: list && (() => instances(list)), complete });
}

export function serveResources(server: McpServer, actor: Actor): void {
  for (const resource of resources) {
    const { name, title, description, mimeType } = resource;
    async function read({ href: uri }: URL, variables: Variables): Promise<ReadResourceResult> {
      const values = Object.fromEntries(Object.entries(variables).map(([key, value]) => [key, decoded(value)]));
      try {
        return { contents: [{ uri, mimeType, text: await resource.read(values, actor) }] };
      } catch (error) {
        throw asProtocolError(error, name, uri);
      }
    }
    const about = { title, description, mimeType };
    if (isTemplate(resource)) server.registerResource(name, templateOf(resource, actor), about, read);
    else server.registerResource(name, resource.uri, about, (uri) => read(uri, {}));
  }
}
