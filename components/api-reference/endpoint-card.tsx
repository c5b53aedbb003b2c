import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { CopyButton } from '@/components/ui/copy-button';
import { Link } from '@/components/ui/link';
import type { JsonSchema, OpenApiDocument, Parameter } from '@/lib/api/openapi/types';
import { curlExample } from './curl-example';
import { Fields, typeOf } from './fields';
import { modelName, REFERENCE_PATH, type Endpoint } from './outline';
import { Prose, Signature, Words } from './prose';

function asFields(parameters: Parameter[]): JsonSchema {
  return {
    properties: Object.fromEntries(
      parameters.map(({ name, description, schema }) => [name, { ...schema, description }]),
    ),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  };
}

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <h3 className="border-b pb-1 text-xs font-medium text-muted">{title}</h3>
      {children}
    </div>
  );
}

/** The model that an answer consists of, or else the answer itself. */
export function answerOf({ responses }: Endpoint, { components }: OpenApiDocument): JsonSchema | undefined {
  const schema = Object.values(responses)[0]?.content?.['application/json']?.schema;
  return schema?.$ref ? components.schemas[modelName(schema.$ref)] : schema;
}

export function EndpointCard({ endpoint, document }: { endpoint: Endpoint; document: OpenApiDocument }): ReactNode {
  const { operationId, summary, description, parameters, requestBody, responses } = endpoint;
  const [successes, failures] = [/^2/, /^[45]/].map((kind) => Object.keys(responses).filter((key) => kind.test(key)));
  const success = successes!.at(-1);
  const { description: outcome = '', content = {} } = responses[success!]!;
  const answer = answerOf(endpoint, document);
  const curl = endpoint['x-key-scope'] !== 'none' && curlExample(endpoint, document.servers[0]!.url);
  return (
    <Card id={operationId} title={summary} actions={curl && <CopyButton text={curl} label="Copy" />}>
      <div className="-mt-2 grid grid-cols-1 gap-3">
        <Signature {...endpoint} />
        <div className="grid gap-1 text-[13px]">
          <Prose text={description} />
        </div>
        {curl && (
          <pre className="rounded-md bg-sunken p-3 text-xs leading-relaxed whitespace-pre-wrap wrap-anywhere">
            {curl}
          </pre>
        )}
        <div className="grid grid-cols-1 gap-x-8 gap-y-3 md:grid-cols-2">
          <div className="grid grid-cols-1 content-start gap-3 empty:hidden">
            {[...Map.groupBy(parameters, (parameter) => parameter.in)].map(([place, own]) => (
              <Part key={place} title={place === 'path' ? 'Path' : 'Query'}>
                <Fields schema={asFields(own)} side="request" />
              </Part>
            ))}
            {Object.entries(requestBody?.content ?? {}).map(([type, { schema = {} }]) => (
              <Part key={type} title={`Body: ${type}`}>
                <Fields schema={schema} side="request" />
              </Part>
            ))}
          </div>
          <Part title={`Answer: ${[successes!.join(' or '), ...Object.keys(content)].join(' ')}`}>
            {(!answer?.properties || success === '202') && (
              <p className="py-1.5 text-[13px] text-muted">
                {answer && !answer.properties ? typeOf(answer) : <Words text={outcome} />}
              </p>
            )}
            {answer && <Fields schema={answer} side="answer" />}
            <p className="border-t pt-1.5 text-xs text-muted">
              <Link href={`${REFERENCE_PATH}#errors`} className="link">
                Errors
              </Link>
              : {failures!.join(', ')}
            </p>
          </Part>
        </div>
      </div>
    </Card>
  );
}
