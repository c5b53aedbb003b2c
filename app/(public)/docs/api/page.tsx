import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { groupsOf } from '@/components/api-reference/outline';
import { Prose } from '@/components/api-reference/prose';
import { EndpointList, ReferenceFrame } from '@/components/api-reference/reference-frame';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { openApiDocument } from '@/lib/api/openapi/document';
import { failures } from '@/lib/api/openapi/errors';

export const metadata: Metadata = { title: 'API reference' };

export default function ApiOverviewPage(): ReactNode {
  const document = openApiDocument();
  const [groups, server] = [groupsOf(document), document.servers[0]!.url];
  const keys = `Routes are under \`${server}\`. Make a key under Workspace → API keys, and send it as \`Authorization: Bearer KEY\` or \`X-Api-Key: KEY\`. It acts with its owner’s role.`;
  return (
    <ReferenceFrame groups={groups}>
      <PageHeader
        title="API reference"
        actions={
          <a href="/api/v1/openapi.json" className={buttonClass()}>
            OpenAPI 3.1 document
          </a>
        }
      />
      <div className="grid gap-2">
        <Prose text={`${document.info.description}\n\n${keys}`} />
      </div>
      <Card
        id="errors"
        title="Errors"
        description="Every one is {error: {code, message}}. Branch on the code, and show the message."
        flush
      >
        <Table label="Statuses">
          <thead>
            <tr>
              <HeadCell>Status</HeadCell>
              <HeadCell>Meaning</HeadCell>
            </tr>
          </thead>
          <tbody>
            {Object.entries(failures).map(([status, [, meaning]]) => (
              <tr key={status}>
                <Cell className="font-medium">{status === 'default' ? 'Other' : status}</Cell>
                <Cell>{meaning}</Cell>
              </tr>
            ))}
          </tbody>
        </Table>
      </Card>
      {groups.map((group) => (
        <Card key={group.name} title={group.name} description={group.description} flush>
          <hr />
          <EndpointList group={group} />
        </Card>
      ))}
    </ReferenceFrame>
  );
}
