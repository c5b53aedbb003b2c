import { cache } from 'react';

/**
 * A page calls a dozen verbs, and each looks up the same site and snapshot. While one page is drawn, this gives the first
 * answer again for identical arguments. Everywhere else, as in REST, actions and jobs, every call runs.
 */
export const oncePerPage = cache;
