import { z } from 'zod';

/** The browser's own rule for `<input type="email">`, which admits `admin@localhost`. */
export const emailAddress = z.string().trim().toLowerCase().max(254).regex(z.regexes.html5Email);
