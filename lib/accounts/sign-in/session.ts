import { headers } from 'next/headers';
import { notFound, redirect } from 'next/navigation';
import { cache } from 'react';
import type { Person } from '@/lib/accounts/users/person';
import { can, type Access } from '@/lib/platform/actor';
import { AppError } from '@/lib/platform/errors';
import type { UserActor } from '@/lib/accounts/workspaces/member-actor';
import { actorAtPath } from '@/lib/accounts/workspaces/open-workspace';
import { auth } from './next-auth';
import { PAGE_HEADER, signInPath } from './page-path';

export type SignedInUser = UserActor & { email: string };

async function pagePath(): Promise<string> {
  return (await headers()).get(PAGE_HEADER) ?? '/';
}

/** Looked up once per page, however many components ask. */
export const signedInPerson = cache(async (): Promise<Person | null> => {
  const user = (await auth())?.user;
  return user?.id ? { userId: user.id, email: user.email ?? '' } : null;
});

/** Null also for someone who is signed in, but in no workspace. */
export const signedInActor = cache(async (): Promise<SignedInUser | null> => {
  const person = await signedInPerson();
  const actor = person && (await actorAtPath(person.userId, await pagePath()));
  return actor && { ...actor, email: person.email };
});

/** Sends a visitor to sign in, and then back to the page that they asked for. */
export async function requirePerson(): Promise<Person> {
  return (await signedInPerson()) ?? redirect(signInPath(await pagePath()));
}

export async function requireActor(): Promise<SignedInUser> {
  await requirePerson();
  return (await signedInActor()) ?? redirect('/account');
}

/** For a page that must not call a verb that the viewer may not. To hide a control, `<Can>` is enough. */
export async function viewerCan(access: Access): Promise<boolean> {
  return can(await requireActor(), access);
}

/** For a page that is all controls: those who could use none of them get the 404 page. */
export async function requireAccess(access: Access): Promise<void> {
  if (!(await viewerCan(access))) notFound();
}

/** Calls a verb as the signed-in user, for a page. What they cannot find or may not see becomes the 404 page. */
export async function load<Input, Output>(
  verb: (actor: UserActor, input: Input) => Promise<Output>,
  input: Input,
): Promise<Output> {
  const actor = await requireActor();
  try {
    return await verb(actor, input);
  } catch (error) {
    if (error instanceof AppError && ['not_found', 'forbidden'].includes(error.code)) notFound();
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
