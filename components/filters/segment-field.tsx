import type { ComponentProps, ReactNode } from 'react';
import { useAnswer } from '@/components/client/use-answer';
import { SelectField } from '@/components/ui/field';
import type { List } from '@/lib/platform/list';
import type { SavedSegment } from '@/lib/traffic/filters/saved-segments';

type Props = Omit<ComponentProps<typeof SelectField>, 'label'> & {
  siteId: string;
  /** The one in use, which may have been deleted since. */
  current?: SavedSegment | null;
};

/** Chooses a saved segment. A site without any gets no field. */
export function SegmentField({ siteId, current, ...props }: Props): ReactNode {
  const saved = useAnswer<List<SavedSegment>>(`/sites/${siteId}/segments`).answer?.data ?? [];
  const choices = current && !saved.some(({ id }) => id === current.id) ? [current, ...saved] : saved;
  if (choices.length === 0) return null;
  return (
    <SelectField label="Segment" {...props}>
      <option value="">All traffic</option>
      {choices.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </SelectField>
  );
}
