import { notFound, redirect } from 'next/navigation';
import { cache } from 'react';
import { AppError } from '@/lib/core/errors';
import { actorForUser, type UserActor } from '@/lib/workspaces/ensure-account';
import { auth } from './next-auth';

export type SignedInUser = UserActor & { email: string };

/** Looked up once per page, however many components ask. */
export const signedInActor = cache(async (): Promise<SignedInUser | null> => {
  const user = (await auth())?.user;
  return user?.id ? { ...(await actorForUser(user.id)), email: user.email ?? '' } : null;
});

export async function requireActor(): Promise<SignedInUser> {
  return (await signedInActor()) ?? redirect('/sign-in');
}

/** Calls a verb as the signed-in user, for a page. What the verb cannot find becomes the 404 page. */
export async function load<Input, Output>(
  verb: (actor: UserActor, input: Input) => Promise<Output>,
  input: Input,
): Promise<Output> {
  const actor = await requireActor();
  try {
    return await verb(actor, input);
  } catch (error) {
    if (error instanceof AppError && error.code === 'not_found') notFound();
    throw error;
  }
}

/** Like `load`, for input that comes from the address bar: what is wrong with it comes back to be shown. */
export async function tryLoad<Input, Output>(
  verb: (actor: UserActor, input: Input) => Promise<Output>,
  input: Input,
): Promise<Output | AppError> {
  try {
    return await load(verb, input);
  } catch (error) {
    if (error instanceof AppError && error.code === 'bad_input') return error;
    throw error;
  }
}
