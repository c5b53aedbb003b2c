import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { formatCount } from '@/lib/analysis/format';
import type { ContentPageAnalysis } from '@/lib/content/source/analyze-content-page';
import type { PageAnalysis } from '@/lib/content/source/analyze-page';
import { SuggestionList } from './suggestion-list';

export type SourceAnalysis = ContentPageAnalysis | PageAnalysis;

function factsOf(analysis: SourceAnalysis): Record<string, string | number | boolean> {
  if (!('frontmatter' in analysis)) {
    return {
      'SEO tags': analysis.hasSeoMeta,
      'Schema.org': analysis.hasSchemaOrg,
      'Preview image': analysis.hasOgImage,
      H1: analysis.hasH1,
      ...(analysis.installedModules.length > 0 && { Modules: analysis.installedModules.join(', ') }),
    };
  }
  const { frontmatter, content } = analysis;
  return {
    Title: frontmatter.hasTitle,
    Description: frontmatter.hasDescription,
    Image: frontmatter.hasImage,
    Date: frontmatter.hasDate,
    Author: frontmatter.hasAuthor,
    Words: content.wordCount,
    'Reading time': `${content.estimatedReadTime} min`,
    'H1 and H2': `${content.h1Count} and ${content.h2Count}`,
    Images: content.imageCount,
    'Internal links': content.internalLinkCount,
    'External links': content.externalLinkCount,
  };
}

function shown(value: string | number | boolean): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  return typeof value === 'number' ? formatCount(value) : value;
}

export function SourceResult({ filePath, analysis }: { filePath: string; analysis: SourceAnalysis }): ReactNode {
  return (
    <Card title="Result" description={<span className="wrap-anywhere">{filePath}</span>}>
      <dl className="mb-4 grid grid-cols-3 gap-3 border-b pb-4 sm:grid-cols-4">
        {Object.entries({ 'Page type': analysis.pageType, ...factsOf(analysis) }).map(([label, value]) => (
          <div key={label} className="min-w-0">
            <dt className="text-xs text-muted">{label}</dt>
            <dd className="font-medium tabular-nums wrap-anywhere">{shown(value)}</dd>
          </div>
        ))}
      </dl>
      <SuggestionList suggestions={analysis.suggestions} />
    </Card>
  );
}
