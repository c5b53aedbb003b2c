import { expect, it, vi } from 'vitest';
import { AppError } from '@/lib/platform/errors';

it('knows a refusal that another copy of the module made', async () => {
  vi.resetModules();
  const copy = await import('@/lib/platform/errors');
  expect(copy.AppError).not.toBe(AppError);
  expect(copy.notFound('Site') instanceof AppError).toBe(true);
  expect([new Error('Other'), null, { name: 'AppError' }].some((value) => value instanceof AppError)).toBe(false);
});
