'use client';

import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { SelectField, TextArea, TextField } from '@/components/ui/field';
import { LocalTime } from '@/components/ui/local-time';
import { engineLabel } from '@/lib/visibility/pure/labels';
import type { ProjectView } from '@/lib/visibility/get-project';
import { SubmitForm } from './submit-form';

interface Props {
  project: ProjectView;
  countries: { code: string; name: string }[];
  /** What a scan costs with the saved settings. */
  cost: string;
}

export function ProjectForm({ project, countries, cost }: Props): ReactNode {
  async function send(fields: Record<string, string>): Promise<string> {
    const disabledEngines = project.engines
      .filter(({ engine, isConfigured, isEnabled }) => (isConfigured ? !fields[engine] : !isEnabled))
      .map(({ engine }) => engine);
    await callApi('PUT', `/sites/${project.siteId}/visibility`, {
      ...fields,
      repeats: Number(fields.repeats),
      disabledEngines,
    });
    return 'Saved.';
  }
  const next = project.nextScanAt ? (
    <>
      Next: <LocalTime moment={project.nextScanAt} />.
    </>
  ) : (
    'The first starts within minutes of saving.'
  );
  return (
    <SubmitForm label="Save settings" send={send}>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextArea
          label={`Other names for ${project.brand}`}
          name="aliases"
          defaultValue={project.aliases.join('\n')}
          hint="One a line: short forms, products, other scripts. Stored answers are read again."
        />
        <TextArea
          label="Focus"
          name="focus"
          defaultValue={project.focus}
          hint="What you want to be known for. It guides suggestions and actions, and is never part of a scan."
        />
        <SelectField
          label="Country"
          name="country"
          defaultValue={project.country ?? ''}
          hint="Where the assistants search from."
        >
          <option value="">Each engine’s default</option>
          {countries.map(({ code, name }) => (
            <option key={code} value={code}>
              {name}
            </option>
          ))}
        </SelectField>
        <TextField
          label="Language"
          name="language"
          defaultValue={project.language ?? ''}
          placeholder="That of each prompt"
          hint="A code such as en, de or pt-BR."
        />
        <SelectField
          label="Scheduled scans"
          name="schedule"
          defaultValue={project.schedule}
          hint={
            <>
              {cost} {next}
            </>
          }
        >
          <option value="off">Off</option>
          <option value="weekly">Weekly</option>
          <option value="daily">Daily</option>
        </SelectField>
        <TextField
          label="Repeats"
          name="repeats"
          type="number"
          min={1}
          max={10}
          required
          defaultValue={project.repeats}
          hint="Answers vary, so each prompt is put to each engine this many times."
        />
      </div>
      <fieldset className="grid gap-1.5">
        <legend className="mb-1.5 font-medium">Engines</legend>
        {project.engines.map(({ engine, model, isConfigured, isEnabled, keySetting }) => (
          <label key={engine} className="flex flex-wrap items-center gap-x-2">
            <input
              type="checkbox"
              name={engine}
              disabled={!isConfigured}
              defaultChecked={isConfigured && isEnabled}
              className="size-4 accent-accent"
            />
            {engineLabel(engine)}{' '}
            <span className="text-xs text-muted">
              {isConfigured ? model : `Needs ${keySetting} on the server`}
              {engine === 'gemini' && ' · without web search, so mentions only'}
            </span>
          </label>
        ))}
      </fieldset>
    </SubmitForm>
  );
}
