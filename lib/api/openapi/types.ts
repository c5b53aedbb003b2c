export interface JsonSchema {
  $ref?: string;
  type?: string | string[];
  description?: string;
  format?: string;
  enum?: unknown[];
  const?: unknown;
  default?: unknown;
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  items?: JsonSchema;
  prefixItems?: JsonSchema[];
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: JsonSchema | boolean;
  [keyword: string]: unknown;
}

/** What only the source code knows of a route. */
export interface RouteSource {
  verbName: string;
  /** Its file in lib/api/routes, without the extension. */
  group: string;
  answer: JsonSchema | 'file' | 'nothing';
}

export interface ApiSource {
  /** By "METHOD /path". */
  routes: Record<string, RouteSource>;
  /** The named types that answers refer to. */
  models: Record<string, JsonSchema>;
}

export const MODEL_PATH = '#/components/schemas/';

export interface Parameter {
  name: string;
  in: 'path' | 'query';
  required: boolean;
  description?: string;
  explode?: boolean;
  schema: JsonSchema;
}

export type Content = Record<string, { schema?: JsonSchema; encoding?: Record<string, { contentType: string }> }>;

export interface Answer {
  $ref?: string;
  description?: string;
  headers?: Record<string, { description: string; schema: JsonSchema }>;
  content?: Content;
}

export interface Operation {
  operationId: string;
  tags: [string];
  summary: string;
  description: string;
  parameters: Parameter[];
  requestBody?: { required: boolean; content: Content };
  responses: Record<string, Answer>;
  security?: Record<string, string[]>[];
  /** The lowest role that may call it. */
  'x-role': string;
  /** The scope that a key needs. `none`: no key may, only a signed-in user. */
  'x-key-scope': 'read' | 'write' | 'none';
}

export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string; description: string; license: { name: string; identifier: string } };
  servers: { url: string }[];
  security: Record<string, string[]>[];
  tags: { name: string; description?: string }[];
  paths: Record<string, Record<string, Operation>>;
  components: {
    securitySchemes: Record<string, Record<string, string>>;
    responses: Record<string, Answer>;
    schemas: Record<string, JsonSchema>;
  };
}
