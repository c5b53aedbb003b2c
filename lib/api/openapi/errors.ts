import { internalError, statusByCode } from '@/lib/platform/errors';
import { MODEL_PATH, type Answer, type JsonSchema } from './types';

export const errorSchema: JsonSchema = {
  type: 'object',
  required: ['error'],
  properties: {
    error: {
      type: 'object',
      required: ['code', 'message'],
      properties: {
        code: {
          type: 'string',
          enum: [...Object.keys(statusByCode), internalError.code],
          description: 'Stable, for scripts.',
        },
        message: { type: 'string', description: 'Names the cause, in words fit to show.' },
        details: { description: 'For plan_limit: limit, plan and upgrade. For rate_limited: retryAfter.' },
      },
    },
  },
};

export const failures = {
  400: ['BadInput', 'The input is wrong, or the site is not ready for this. The message names the cause.'],
  401: ['Unauthenticated', 'No valid key was sent.'],
  402: ['PlanLimit', 'The plan does not allow it, or too few AI credits are left.'],
  403: ['Forbidden', 'The role is too low, the key is read-only, or no key may do this.'],
  404: ['NotFound', 'It does not exist, or is not the caller’s to see.'],
  413: ['TooLarge', 'The body is over its limit: 1 MB of JSON, or 200 MB of exports.'],
  429: ['RateLimited', 'Too many requests. A key may make 1,200 a minute, and some routes take fewer.'],
  default: ['OtherError', 'A conflict (409), a fault of ours (500), or one of a service that was called (502, 503).'],
} as const;

export type FailureStatus = keyof typeof failures;

const retryAfter = { 'Retry-After': { description: 'Seconds to wait.', schema: { type: 'integer' } } };

export const failureAnswers: Record<string, Answer> = Object.fromEntries(
  Object.entries(failures).map(([status, [name, description]]) => [
    name,
    {
      description,
      ...(status === '429' && { headers: retryAfter }),
      content: { 'application/json': { schema: { $ref: `${MODEL_PATH}Error` } } },
    },
  ]),
);
