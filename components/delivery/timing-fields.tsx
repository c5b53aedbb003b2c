import { useMemo, type ReactNode } from 'react';
import { SelectField, TextField } from '@/components/ui/field';
import type { ScheduleView } from '@/lib/agency/delivery/list-schedules';
import { dayOfMonthName, describeWindow, WEEKDAYS } from './describe-schedule';

export type TimingValues = Pick<
  ScheduleView,
  'cadence' | 'weekday' | 'dayOfMonth' | 'monthlyWindow' | 'time' | 'timeZone'
>;

interface Props {
  values: TimingValues;
  onChange: (change: Partial<TimingValues>) => void;
}

const options = (entries: (readonly [string | number, string])[]): ReactNode =>
  entries.map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));

const cadences = options(
  Object.entries({ daily: 'Daily', weekly: 'Weekly', monthly: 'Monthly', never: 'Alerts only' }),
);
const weekdays = options(WEEKDAYS.map((name, index) => [index + 1, name]));
const monthDays = options(Array.from({ length: 31 }, (_, index) => [index + 1, `The ${dayOfMonthName(index + 1)}`]));
const windows = options(Object.entries({ lastMonth: 'The month before', last28Days: 'The last 28 days' }));

export function TimingFields({ values, onChange }: Props): ReactNode {
  const { cadence, timeZone } = values;
  // A browser's list lacks UTC, and may know a stored zone only by another name.
  const zones = useMemo(
    () => [...new Set([...Intl.supportedValuesOf('timeZone'), 'UTC', timeZone])].sort(),
    [timeZone],
  );
  const bound = (name: keyof TimingValues) => ({
    value: values[name],
    onChange: ({ target: { value } }: { target: { value: string } }) =>
      onChange({ [name]: typeof values[name] === 'number' ? Number(value) : value }),
  });
  return (
    <div className="grid gap-1.5">
      <div className="grid gap-4 min-[26rem]:grid-cols-2 lg:grid-cols-5">
        <SelectField label="How often" {...bound('cadence')}>
          {cadences}
        </SelectField>
        {cadence === 'weekly' && (
          <SelectField label="Day" {...bound('weekday')}>
            {weekdays}
          </SelectField>
        )}
        {cadence === 'monthly' && (
          <>
            <SelectField label="Day" {...bound('dayOfMonth')}>
              {monthDays}
            </SelectField>
            <SelectField label="Covering" {...bound('monthlyWindow')}>
              {windows}
            </SelectField>
          </>
        )}
        {cadence !== 'never' && (
          <>
            <TextField label="Time" type="time" required className="h-[34px]" {...bound('time')} />
            <SelectField label="Time zone" {...bound('timeZone')}>
              {options(zones.map((zone) => [zone, zone.replaceAll('_', ' ')]))}
            </SelectField>
          </>
        )}
      </div>
      <p className="text-xs leading-relaxed text-muted">{describeWindow(values)}</p>
    </div>
  );
}
