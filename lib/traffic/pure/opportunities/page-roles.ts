import type { PageSums } from '@/lib/analysis/report';
import { fold } from '@/lib/analysis/text/words';
import type { Located } from '@/lib/analysis/twins';
import { splitSpelling } from '@/lib/analysis/urls';

type Addressed = Pick<PageSums, 'host' | 'spellings'>;

const folder = (names: string[]): RegExp => new RegExp(`/(?:${names.join('|')})(?:\\.[a-z]{3,4})?(?:/|$)`);
const lastPart = (names: string[]): RegExp => new RegExp(`/(?:${names.join('|')})(?:\\.[a-z]{3,4})?/?$`);

const SMALL_PRINT = folder([
  'terms(?:-of-(?:use|service|sale)|(?:-and)?-conditions)?|tos|disclaimer|legal-notice',
  'privacy(?:-policy|-notice|-statement)|cookie-(?:policy|notice)',
  'agb|datenschutz(?:erkla?e?rung)?|cg[uv]|mentions-legales|algemene-voorwaarden|regulamin|polityka-prywatnosci',
  'aviso-legal|terminos(?:-y-condiciones)?|termos(?:-de-uso)?|(?:politica-de-)?privacidade?|kebijakan-privasi',
  '利用規約|プライバシーポリシー',
]);
const SMALL_PRINT_ALONE = lastPart(['privacy|legal']);
/** A glossary may lie under `/terms/`. */
const BENEATH_TERMS = /\/terms\/./;

const MACHINERY = folder(['wp-(?:admin|includes|content|login)|cgi-bin|\\.well-known']);
const DOCUMENT = /\.(?:pdf|docx?|xlsx?|pptx?|jpe?g|png|webp|gif|svg)$/;

const SERVICE = lastPart([
  'log-?in|sign-?in|my-account|account|cart|basket|checkout|warenkorb|panier|carrito|carrinho|thank-you|search|sitemap',
  'contact(?:-us|o)?|kontakt|contato|contatti|about(?:-us)?|impressum|imprint|page/\\d+',
]);

const pathOf = ({ spellings }: Addressed): string => fold(splitSpelling(spellings[0]!)[0]).replaceAll('_', '-');

export const locate = ({ host, spellings }: Addressed): Located => ({ host, spelling: spellings[0]! });

export const isHome = ({ spellings }: Addressed): boolean => spellings[0] === '/';

/** Small print and a CMS's own folders, where nobody publishes a new subject. */
export function isSealed(page: Addressed): boolean {
  const path = pathOf(page);
  return (
    (SMALL_PRINT.test(path) && !BENEATH_TERMS.test(path)) ||
    SMALL_PRINT_ALONE.test(path) ||
    (MACHINERY.test(path) && !DOCUMENT.test(path))
  );
}

/** Pages that a site needs, and does not want search traffic for. */
export const isUtility = (page: Addressed): boolean => isSealed(page) || SERVICE.test(pathOf(page));
