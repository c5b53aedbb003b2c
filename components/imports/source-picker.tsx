import type { ReactNode } from 'react';
import { SelectField } from '@/components/ui/field';
import { searchTypes, type Surface } from '@/lib/analysis/slices';
import { surfaceName } from '@/lib/analysis/surface-names';

const sources: Surface[] = [
  ...searchTypes.filter((type) => type !== 'other').map((searchType): Surface => ({ provider: 'google', searchType })),
  { provider: 'bing', searchType: 'web' },
  { provider: 'google', searchType: null },
  { provider: 'universalAnalytics', searchType: null },
];

/** For a loose table that does not show whose figures it holds. */
export function SourcePicker({
  value,
  onChange,
}: {
  value?: Surface;
  onChange: (source?: Surface) => void;
}): ReactNode {
  return (
    <div className="max-w-xs">
      <SelectField
        label="Source"
        value={value ? sources.indexOf(value) : -1}
        onChange={(event) => onChange(sources[Number(event.target.value)])}
      >
        <option value={-1}>Detect automatically</option>
        {sources.map((source, index) => (
          <option key={index} value={index}>
            {surfaceName(source)}
          </option>
        ))}
      </SelectField>
    </div>
  );
}
