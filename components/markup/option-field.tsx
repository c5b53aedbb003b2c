import type { ReactNode } from 'react';
import { SelectField } from '@/components/ui/field';

interface Props<Value extends string> {
  label: string;
  /** Each value with its label. */
  options: Record<Value, string>;
  value: Value;
  onChange: (value: Value) => void;
}

export function OptionField<Value extends string>({ options, onChange, ...field }: Props<Value>): ReactNode {
  return (
    <SelectField {...field} onChange={({ target }) => onChange(target.value as Value)}>
      {Object.entries<string>(options).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </SelectField>
  );
}
