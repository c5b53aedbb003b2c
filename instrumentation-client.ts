import { showNavigating } from '@/components/shell/navigation-bar';

/** Next.js calls this in the browser as any link, form or `router.push` sets out. */
export function onRouterTransitionStart(url: string): void {
  const { pathname, search } = new URL(url, location.href);
  showNavigating(pathname !== location.pathname || search !== location.search);
}
