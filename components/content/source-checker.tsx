'use client';

import { FileCode } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button, buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { TextArea, TextField } from '@/components/ui/field';
import { ErrorNotice } from '@/components/ui/notice';
import { LayoutFields, type LayoutFile } from './layout-fields';
import { SourceResult, type SourceAnalysis } from './source-result';

export function SourceChecker(): ReactNode {
  const [file, setFile] = useState({ filePath: '', fileContent: '', nuxtConfig: '' });
  const [layouts, setLayouts] = useState<LayoutFile[]>([]);
  const [result, setResult] = useState<{ filePath: string; analysis: SourceAnalysis } | null>(null);
  const { run, busy, error } = useAction();
  const change = (fields: Partial<typeof file>): void => setFile((earlier) => ({ ...earlier, ...fields }));
  const filePath = file.filePath.trim();
  const isVue = /\.vue$/i.test(filePath);
  const isMarkdown = /\.(md[xc]?|markdown)$/i.test(filePath);

  async function check(): Promise<void> {
    setResult(null);
    const tool = isMarkdown ? 'analyze-content-page' : 'analyze-page';
    const body = {
      ...file,
      nuxtConfig: (isVue && file.nuxtConfig) || undefined,
      layouts: isMarkdown ? undefined : layouts,
    };
    setResult({ filePath, analysis: await callApi<SourceAnalysis>('POST', `/content/${tool}`, body) });
  }

  async function open(chosen: File | undefined): Promise<void> {
    if (chosen) change({ filePath: chosen.name, fileContent: await chosen.text() });
  }

  return (
    <div className="grid items-start gap-5 lg:grid-cols-2">
      <Card title="Check a source file" description="It is parsed, never run, and not stored.">
        <form
          className="grid gap-4"
          onSubmit={(event) => {
            event.preventDefault();
            run(check);
          }}
        >
          <TextField
            label="File path"
            required
            placeholder="content/blog/first-post.md"
            hint="As in your project: the folders tell what kind of page it is."
            value={file.filePath}
            onChange={({ target }) => change({ filePath: target.value })}
          />
          <TextArea
            label="File content"
            required
            rows={14}
            spellCheck={false}
            className="font-mono text-xs"
            value={file.fileContent}
            onChange={({ target }) => change({ fileContent: target.value })}
          />
          {isVue && (
            <TextArea
              label="nuxt.config.ts"
              rows={5}
              spellCheck={false}
              className="font-mono text-xs"
              hint="Optional. What an installed module already handles is left out."
              value={file.nuxtConfig}
              onChange={({ target }) => change({ nuxtConfig: target.value })}
            />
          )}
          {!isMarkdown && <LayoutFields layouts={layouts} onChange={setLayouts} />}
          <ErrorNotice message={error} />
          <div className="flex flex-wrap gap-2">
            <Button type="submit" variant="primary" busy={busy}>
              Check file
            </Button>
            <label className={`${buttonClass()} cursor-pointer outline-accent has-focus-visible:outline-2`}>
              Open a file
              <input type="file" className="sr-only" onChange={({ target }) => void open(target.files?.[0])} />
            </label>
          </div>
        </form>
      </Card>
      {result ? (
        <SourceResult {...result} />
      ) : (
        <Card>
          <EmptyState icon={<FileCode />} title="Catch problems before they ship">
            Paste a Markdown, MDX, Vue, Next.js or HTML file to see what search engines will miss in it, and how to add
            that.
          </EmptyState>
        </Card>
      )}
    </div>
  );
}
