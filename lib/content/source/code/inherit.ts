import { suggest, type Suggestion } from '../suggestion';
import type { Signals } from './signals';
import { UNKNOWN } from './value';

export interface Layout {
  filePath: string;
  signals: Signals;
}

const folderOf = (filePath: string): string => filePath.replaceAll('\\', '/').replace(/[^/]*$/, '');
const HOME = /(^|\/)(app\/((\(.*\)|\[(lang|locale)\])\/)*page|pages\/index)\.\w+$/;

function sharedAdvice(field: string, value: string, layoutPath: string): Suggestion | [] {
  if (field === 'title' || field === 'description')
    return suggest(
      'low',
      'meta',
      `The page takes its ${field} from ${layoutPath}, as every page without its own does.`,
      `Give it a ${field} of its own.`,
    );
  return field === 'canonical' && !value.startsWith('.')
    ? suggest(
        'medium',
        'meta',
        `The page takes the canonical “${value}” from ${layoutPath}, which may be another page’s address.`,
        'Set the page’s own canonical, or remove the layout’s.',
      )
    : [];
}

/** Gives the page what its layouts set and it does not, and says what it shares with other pages that way. */
export function inherit(page: Signals, filePath: string, layouts: Layout[]): Suggestion[] {
  const { head } = page;
  // In Next.js a page's openGraph replaces its layouts' whole.
  const replacesImage = page.framework === 'next-app' && Boolean(head.ogTitle);
  const isHome = HOME.test(filePath.replaceAll('\\', '/'));
  const isBeside = (layout: Layout): boolean =>
    page.framework === 'next-app' && folderOf(layout.filePath) === folderOf(filePath);
  const nearestFirst = layouts.toReversed().sort((a, b) => folderOf(b.filePath).length - folderOf(a.filePath).length);
  return nearestFirst.flatMap((layout) => {
    const { signals } = layout;
    const mayOverride = page.isHeadOpaque || page.isOutlet;
    page.isHeadOpaque ||= signals.isHeadOpaque;
    page.hasComponents ||= signals.hasComponents;
    if (page.h1Branches.length === 0) page.h1Branches = signals.h1Branches.slice(0, 1);
    if (signals.hasSchema) page.inheritedSchemas.push(...(signals.schemaTypes.length > 0 ? signals.schemaTypes : ['']));
    // A template applies to the routes below its layout.
    if (!isBeside(layout)) head.titleTemplate ??= signals.head.titleTemplate;
    return (['title', 'description', 'image', 'canonical', 'robots', 'ogTitle'] as const).flatMap((field) => {
      const value = signals.head[field];
      if (head[field] || !value || (field === 'image' && replacesImage)) return [];
      const isOwn = isBeside(layout) || isHome;
      head[field] = !mayOverride && (isOwn || field === 'robots') ? value : UNKNOWN;
      return mayOverride || isOwn || typeof value !== 'string' ? [] : sharedAdvice(field, value, layout.filePath);
    });
  });
}
