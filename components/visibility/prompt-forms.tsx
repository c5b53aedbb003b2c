'use client';

import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { linesOf } from '@/components/keywords/lines-of';
import { SelectField, TextArea, TextField } from '@/components/ui/field';
import { plural } from '@/lib/analysis/format';
import { categoryLabels } from '@/lib/visibility/pure/labels';
import type { PromptView } from '@/lib/visibility/prompts/list-prompts';
import type { TopicView } from '@/lib/visibility/prompts/topics';
import { clearFields, Options, SubmitForm } from './submit-form';

function CategoryField({ value }: { value?: string }): ReactNode {
  return (
    <SelectField label="Kind" name="category" defaultValue={value}>
      {Object.entries(categoryLabels).map(([category, label]) => (
        <option key={category} value={category}>
          {label}
        </option>
      ))}
    </SelectField>
  );
}

export function AddPromptsForm({ siteId, topics }: { siteId: string; topics: TopicView[] }): ReactNode {
  async function send({ lines = '', topic, category }: Record<string, string>, form: HTMLFormElement): Promise<string> {
    const prompts = linesOf(lines).map((content) => ({ content, topic, category }));
    const { added } = await callApi<{ added: number }>('POST', `/sites/${siteId}/visibility/prompts/bulk`, { prompts });
    clearFields(form, 'lines');
    return `Added ${plural(added, 'prompt')}.${added < prompts.length ? ' The rest were tracked already.' : ''}`;
  }
  return (
    <SubmitForm label="Add prompts" send={send}>
      <TextArea label="Questions" name="lines" required hint="One a line, as a buyer would ask it." />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          label="Topic"
          name="topic"
          required
          list="topics"
          autoComplete="off"
          placeholder="An existing or a new one"
        />
        <CategoryField />
      </div>
      <Options id="topics" values={topics.map(({ name }) => name)} />
    </SubmitForm>
  );
}

export function MovePromptForm({
  siteId,
  prompt,
  topics,
}: {
  siteId: string;
  prompt: PromptView;
  topics: TopicView[];
}): ReactNode {
  const path = `/sites/${siteId}/visibility/prompts/${prompt.id}`;
  return (
    <SubmitForm label="Save prompt" send={(fields) => callApi('PUT', path, fields).then(() => 'Saved.')}>
      <div className="grid max-w-xl gap-4 sm:grid-cols-2">
        <SelectField label="Topic" name="topicId" defaultValue={prompt.topicId}>
          {topics.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </SelectField>
        <CategoryField value={prompt.category} />
      </div>
    </SubmitForm>
  );
}
