'use client';

import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { linesOf } from '@/components/keywords/lines-of';
import { TextArea, TextField } from '@/components/ui/field';
import { plural } from '@/lib/analysis/format';
import { knownEngineLabels } from '@/lib/visibility/pure/labels';
import type { AnswerView } from '@/lib/visibility/answers/answer-view';
import { clearFields, Options, SubmitForm } from './submit-form';

export function PasteForm({ siteId, brand, prompts }: { siteId: string; brand: string; prompts: string[] }): ReactNode {
  async function send({ citations, date, ...fields }: Record<string, string>, form: HTMLFormElement): Promise<string> {
    const body = { ...fields, date: date || null, citations: citations?.trim() ? linesOf(citations) : null };
    const { brandPresent, position, siteCited } = await callApi<AnswerView>(
      'POST',
      `/sites/${siteId}/visibility/answers`,
      body,
    );
    clearFields(form, 'text', 'citations');
    const place = position === null ? ' with no known position' : ` in position ${position}`;
    const verdict = brandPresent ? `names ${brand}${place}` : `does not name ${brand}`;
    return `Saved. It ${verdict}${siteCited ? ', and it cites your site' : ''}.`;
  }
  return (
    <SubmitForm label="Save answer" send={send}>
      <TextField
        label="Prompt"
        name="prompt"
        required
        list="tracked-prompts"
        autoComplete="off"
        placeholder="What you asked"
      />
      <Options id="tracked-prompts" values={prompts} />
      <div className="grid grid-cols-2 gap-4">
        <TextField label="Assistant" name="engine" required list="engines" autoComplete="off" placeholder="ChatGPT" />
        <TextField label="Date" name="date" type="date" hint="Today, if left empty." />
      </div>
      <Options id="engines" values={knownEngineLabels} />
      <TextArea label="Answer" name="text" required rows={5} />
      <TextArea
        label="Sources"
        name="citations"
        rows={2}
        hint="One address a line. Links within the answer are found by themselves."
      />
    </SubmitForm>
  );
}

export function UploadForm({ siteId }: { siteId: string }): ReactNode {
  async function send(_fields: unknown, form: HTMLFormElement): Promise<string> {
    const path = `/sites/${siteId}/visibility/answers/upload`;
    const { added, duplicates } = await callApi<{ added: number; duplicates: number }>(
      'POST',
      path,
      new FormData(form),
    );
    form.reset();
    return `Added ${plural(added, 'answer')}.${duplicates > 0 ? ` Left out ${duplicates} that you had uploaded before.` : ''}`;
  }
  return (
    <SubmitForm label="Upload answers" send={send}>
      <TextField
        label="File"
        name="file"
        type="file"
        required
        accept=".csv,.tsv,.txt,.json,.jsonl"
        className="file:mr-3 file:font-medium file:text-accent"
        hint="CSV or JSON with the columns prompt, engine and text, and if you have them citations, date, model and topic. Up to 2,000 answers."
      />
    </SubmitForm>
  );
}
