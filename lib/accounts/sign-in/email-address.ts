import { z } from 'zod';

/** The browser's own rule for `<input type="email">`, which admits `admin@localhost`. */
export const emailAddress = z
  .string('must be an email address')
  .trim()
  .toLowerCase()
  .max(254)
  .regex(z.regexes.html5Email, 'must be an email address');
