import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { toneClasses } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { formatDate, plural } from '@/lib/analysis/format';
import { addDays, daysOf } from '@/lib/analysis/periods';
import type { CalendarEntry, ContentCalendar } from '@/lib/content/articles/get-calendar';
import { lookOf } from './status-badge';

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const DOTS_SHOWN = 3;

const weekdayOf = (date: string): number => (new Date(date).getUTCDay() + 6) % 7;

function Day({
  base,
  date,
  today,
  entries,
}: {
  base: string;
  date: string;
  today: string;
  entries: CalendarEntry[];
}): ReactNode {
  const plan = date >= today && `${base}/articles/new?date=${date}`;
  const planLabel = `Plan an article for ${formatDate(date)}`;
  const onPhone = entries.length > 0 ? `#day-${date}` : plan;
  return (
    <td className="group relative h-14 border-t border-l p-1 align-top first:border-l-0 md:h-28">
      <div className="flex items-center justify-center md:justify-between">
        <time
          dateTime={date}
          aria-current={date === today ? 'date' : undefined}
          className="grid size-6 place-items-center rounded-full text-xs text-muted aria-[current]:bg-accent aria-[current]:font-semibold aria-[current]:text-on-accent"
        >
          {Number(date.slice(8))}
        </time>
        {plan && (
          <Link
            href={plan}
            aria-label={planLabel}
            className="rounded p-1 text-muted opacity-0 group-hover:opacity-100 hover:bg-sunken focus-visible:opacity-100 max-md:hidden"
          >
            <Plus className="size-4" aria-hidden />
          </Link>
        )}
      </div>
      {onPhone && (
        <a
          href={onPhone}
          aria-label={entries.length > 0 ? `${plural(entries.length, 'article')} on ${formatDate(date)}` : planLabel}
          className="absolute inset-0 flex items-end justify-center gap-1 pb-3 md:hidden"
        >
          {entries.slice(0, DOTS_SHOWN).map((entry) => (
            <span key={entry.id} className={`rounded-full ${toneClasses[lookOf(entry)[1]]}`}>
              <span className="block size-2 rounded-full bg-current" />
            </span>
          ))}
        </a>
      )}
      <ul className="mt-1 grid grid-cols-1 gap-1 max-md:hidden">
        {entries.map((entry) => {
          const [label, tone] = lookOf(entry);
          return (
            <li key={entry.id}>
              <Link
                href={`${base}/articles/${entry.id}`}
                title={entry.problem ?? entry.title}
                className={`block rounded px-1.5 py-1 text-xs hover:opacity-80 ${toneClasses[tone]}`}
              >
                <span className="line-clamp-2 font-medium text-ink wrap-anywhere">{entry.title}</span>
                {label}
              </Link>
            </li>
          );
        })}
      </ul>
    </td>
  );
}

/** On a phone a day shows dots, and leads to its articles in the list below. */
export function MonthGrid({ base, calendar }: { base: string; calendar: ContentCalendar }): ReactNode {
  const { start, end, today, articles } = calendar;
  const days = daysOf({ start: addDays(start, -weekdayOf(start)), end: addDays(end, 6 - weekdayOf(end)) });
  const weeks = [...Map.groupBy(days, (_, index) => Math.floor(index / 7)).values()];
  const byDate = Map.groupBy(articles, ({ date }) => date);
  return (
    <table aria-label="Month" className="w-full table-fixed">
      <thead>
        <tr>
          {WEEKDAYS.map((name) => (
            <th key={name} scope="col" className="px-2 pb-2 text-xs font-medium text-muted max-md:px-0 md:text-left">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {weeks.map((week) => (
          <tr key={week[0]}>
            {week.map((date) =>
              date < start || date > end ? (
                <td key={date} className="border-t border-l bg-sunken/50 first:border-l-0" />
              ) : (
                <Day key={date} base={base} date={date} today={today} entries={byDate.get(date) ?? []} />
              ),
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
