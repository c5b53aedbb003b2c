'use client';

import type { ReactNode } from 'react';
import { TextArea, TextField } from '@/components/ui/field';
import { PreviewPanel } from './preview-panel';
import { usePatternPreview } from './use-pattern-preview';

export interface ClusterDraft {
  name: string;
  /** One pattern a line. */
  patterns: string;
}

interface Props {
  siteId: string;
  clusterId?: string;
  draft: ClusterDraft;
  onChange: (draft: ClusterDraft) => void;
}

const patternHelp = (
  <>
    One a line. <code>*</code> stands for anything: <code>/blog/*</code> matches every page below /blog/, and{' '}
    <code>/plans/</code> only itself. <code>help.example.com/*</code> names a host, <code>!</code> leaves pages out and{' '}
    <code>re:</code> starts a regular expression. You can paste full addresses.
  </>
);

interface EditorProps {
  siteId: string;
  clusterId?: string;
  label: string;
  required?: boolean;
  patterns: string;
  onChange: (patterns: string) => void;
  /** The fields that stand above the patterns. */
  children: ReactNode;
}

export function PatternEditor({
  siteId,
  clusterId,
  label,
  required,
  patterns,
  onChange,
  children,
}: EditorProps): ReactNode {
  const preview = usePatternPreview(siteId, patterns, clusterId);
  // The server knows which hosts a pasted address keeps, so its preview says what each line becomes.
  const asStored = new Map(preview.preview?.patterns.map(({ typed, pattern }) => [typed, pattern]));
  const mapLines = (change: (pattern: string) => string): void =>
    onChange(
      patterns
        .split('\n')
        .map((line) => change(asStored.get(line.trim()) ?? line.trim()))
        .join('\n'),
    );
  return (
    <div className="grid gap-4 md:grid-cols-2">
      <div className="grid content-start gap-3">
        {children}
        <TextArea
          label={label}
          required={required}
          rows={4}
          spellCheck={false}
          autoCapitalize="off"
          className="font-mono text-[13px]"
          placeholder="/blog/*"
          hint={patternHelp}
          value={patterns}
          onChange={({ target }) => onChange(target.value)}
          onBlur={() => mapLines((pattern) => pattern)}
        />
      </div>
      <PreviewPanel {...preview} onFix={(wrong, fix) => mapLines((pattern) => (pattern === wrong ? fix : pattern))} />
    </div>
  );
}

export function ClusterFields({ siteId, clusterId, draft, onChange }: Props): ReactNode {
  return (
    <PatternEditor
      {...{ siteId, clusterId }}
      label="URL patterns"
      required
      patterns={draft.patterns}
      onChange={(patterns) => onChange({ ...draft, patterns })}
    >
      <TextField
        label="Name"
        required
        autoFocus
        maxLength={100}
        value={draft.name}
        placeholder="Blog"
        onChange={({ target }) => onChange({ ...draft, name: target.value })}
      />
    </PatternEditor>
  );
}

const PATTERNS_SHOWN = 4;

export function PatternChips({ patterns }: { patterns: string[] }): ReactNode {
  return (
    <span className="flex flex-wrap items-center gap-1 text-xs text-muted">
      {patterns.slice(0, PATTERNS_SHOWN).map((pattern) => (
        <code key={pattern} className="max-w-64 truncate rounded bg-sunken px-1.5 py-0.5">
          {pattern}
        </code>
      ))}
      {patterns.length > PATTERNS_SHOWN && `and ${patterns.length - PATTERNS_SHOWN} more`}
    </span>
  );
}
