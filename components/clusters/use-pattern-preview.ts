import { usePreview, type Preview } from '@/components/client/use-preview';
import type { PatternPreview } from '@/lib/traffic/clusters/preview-patterns';

export type LivePreview = Preview<PatternPreview>;

export function usePatternPreview(siteId: string, patterns: string, clusterId?: string): LivePreview {
  return usePreview(`/sites/${siteId}/clusters/preview`, patterns.trim() ? { patterns, clusterId } : null);
}
