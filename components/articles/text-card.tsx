'use client';

import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CopyButton } from '@/components/ui/copy-button';
import { TextArea, TextField } from '@/components/ui/field';
import { plural } from '@/lib/analysis/format';
import type { ArticleCheck } from '@/lib/content/articles/text/check-article';
import { ArticleBody } from './article-body';
import type { Fields } from './use-edits';

interface Props {
  fields: Fields;
  check: ArticleCheck;
  /** Absent once the article can no longer be changed. */
  onChange?: (changes: Partial<Fields>) => void;
}

export function TextCard({ fields: { title, slug, description, markdown }, check, onChange }: Props): ReactNode {
  const [view, setView] = useState(markdown ? 'Preview' : 'Edit');
  const { wordCount, estimatedReadTime } = check.content;
  const views = ['Preview', 'Edit'].map((name) => (
    <Button
      key={name}
      variant="quiet"
      aria-pressed={name === view}
      onClick={() => setView(name)}
      className="aria-pressed:bg-sunken aria-pressed:text-ink"
    >
      {name}
    </Button>
  ));
  return (
    <Card
      title="Text"
      description={`${plural(wordCount, 'word')}, ${plural(estimatedReadTime, 'minute')} to read`}
      actions={onChange && views}
    >
      {onChange && view === 'Edit' ? (
        <div className="grid gap-4">
          <div className="grid gap-4 sm:grid-cols-[2fr_1fr]">
            <TextField
              label="Title"
              maxLength={200}
              value={title}
              onChange={({ target }) => onChange({ title: target.value })}
            />
            <TextField
              label="Slug"
              maxLength={200}
              value={slug}
              onChange={({ target }) => onChange({ slug: target.value })}
            />
          </div>
          <TextArea
            label="Description"
            rows={2}
            maxLength={500}
            hint="WordPress gets it as the excerpt, and as the meta description where its SEO plugin allows."
            value={description}
            onChange={({ target }) => onChange({ description: target.value })}
          />
          <TextArea
            label="Markdown"
            rows={24}
            className="font-mono text-[13px] leading-relaxed"
            value={markdown}
            onChange={({ target }) => onChange({ markdown: target.value })}
          />
        </div>
      ) : (
        <>
          <ArticleBody title={title} html={check.html} />
          <div className="mt-6 flex flex-wrap gap-2 border-t pt-4">
            <CopyButton text={markdown} label="Copy Markdown" />
            <CopyButton text={check.html} label="Copy HTML" />
          </div>
        </>
      )}
    </Card>
  );
}
