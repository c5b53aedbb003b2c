import NextLink from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

/** Every page is drawn on request, so prefetching would have the server draw a page's frame for each link in view. */
export function Link(props: Omit<ComponentProps<typeof NextLink>, 'prefetch'>): ReactNode {
  return <NextLink {...props} prefetch={false} />;
}
