'use client';

import { useState, type ReactNode, type SubmitEvent } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Can, useCan } from '@/components/client/viewer';
import { Button } from '@/components/ui/button';
import { TextArea, TextField } from '@/components/ui/field';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import type { SiteDictionary } from '@/lib/keywords/dictionary';
import { linesOf } from './lines-of';

function parseReplacement(line: string): SiteDictionary['replacements'][number] {
  const [from, to, extra] = line.split(/\s*(?:→|->|=>|=)\s*/);
  if (!from || !to || extra) throw new Error(`Write “${line}” as: old words = new words`);
  return { from, to };
}

export function DictionaryForm({ siteId, dictionary }: { siteId: string; dictionary: SiteDictionary }): ReactNode {
  const { run, busy, error } = useAction();
  const canWrite = useCan('write');
  const [isSaved, setSaved] = useState(false);
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const fields = Object.fromEntries(new FormData(event.currentTarget));
    run(async () => {
      await callApi('PUT', `/sites/${siteId}/keywords/dictionary`, {
        language: fields.language,
        stopWords: linesOf(fields.stopWords),
        protectedTerms: linesOf(fields.protectedTerms),
        replacements: linesOf(fields.replacements).map(parseReplacement),
      });
      setSaved(true);
    });
  }
  const lines = { rows: 8, spellCheck: false };
  return (
    <form onSubmit={submit} onChange={() => setSaved(false)} className="grid gap-4">
      <fieldset disabled={!canWrite} className="grid min-w-0 gap-4 md:grid-cols-3">
        <TextArea
          label="Stop words"
          name="stopWords"
          {...lines}
          defaultValue={dictionary.stopWords.join('\n')}
          placeholder={'online\nuk'}
          hint="One a line. Ignored when keywords are compared, beside the language’s own."
        />
        <TextArea
          label="Protected terms"
          name="protectedTerms"
          {...lines}
          defaultValue={dictionary.protectedTerms.join('\n')}
          placeholder={'the north face\nwindows'}
          hint="One a line. Never dropped, stemmed or split. List a built-in stop word here to keep it."
        />
        <TextArea
          label="Replacements"
          name="replacements"
          {...lines}
          defaultValue={dictionary.replacements.map(({ from, to }) => `${from} = ${to}`).join('\n')}
          placeholder={'no index = noindex\nladies = women'}
          hint="One a line, for synonyms and other spellings."
        />
        <TextField
          label="Language"
          name="language"
          defaultValue={dictionary.language ?? ''}
          placeholder="Detected"
          hint="A code such as en, de or ja. Leave it empty to detect the language in each run."
        />
      </fieldset>
      <ErrorNotice message={error} />
      {isSaved && <Notice tone="good">Saved. It applies from the next run.</Notice>}
      <Can>
        <Button type="submit" variant="primary" busy={busy} className="justify-self-start">
          Save dictionary
        </Button>
      </Can>
    </form>
  );
}
