import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { answerOf, EndpointCard } from '@/components/api-reference/endpoint-card';
import { Fields, typeOf } from '@/components/api-reference/fields';
import { groupsOf, modelsBehind, REFERENCE_PATH, type Group } from '@/components/api-reference/outline';
import { EndpointList, ReferenceFrame } from '@/components/api-reference/reference-frame';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { openApiDocument } from '@/lib/api/openapi/document';

interface Props {
  params: Promise<{ group: string }>;
}

async function findGroup({ params }: Props): Promise<Group> {
  const wanted = `${REFERENCE_PATH}/${(await params).group}`;
  return groupsOf(openApiDocument()).find(({ href }) => href === wanted) ?? notFound();
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  return { title: `${(await findGroup(props)).name} · API reference` };
}

export default async function ApiGroupPage(props: Props): Promise<ReactNode> {
  const [document, group] = [openApiDocument(), await findGroup(props)];
  const { schemas } = document.components;
  const answers = group.endpoints.map((endpoint) => answerOf(endpoint, document));
  const models = modelsBehind(answers, schemas);
  return (
    <ReferenceFrame groups={groupsOf(document)} current={group}>
      <PageHeader
        parent={
          <Link href={REFERENCE_PATH} className="link">
            API reference
          </Link>
        }
        title={group.name}
        description={group.description}
      />
      <Card flush>
        <EndpointList group={group} />
      </Card>
      {group.endpoints.map((endpoint) => (
        <EndpointCard key={endpoint.operationId} endpoint={endpoint} document={document} />
      ))}
      {models.length > 0 && (
        <Card title="Objects" description="What the answers above are made of.">
          <div className="gap-8 md:columns-2">
            {models.map((name) => (
              <div
                key={name}
                id={`model-${name}`}
                className="mb-5 scroll-mt-4 break-inside-avoid target:[&>h3]:text-accent"
              >
                <h3 className="border-b pb-1 font-semibold">{name}</h3>
                {!schemas[name]!.properties && <p className="py-1.5 text-xs text-muted">{typeOf(schemas[name]!)}</p>}
                <Fields schema={schemas[name]!} side="answer" />
              </div>
            ))}
          </div>
        </Card>
      )}
    </ReferenceFrame>
  );
}
