'use server';

import { eraseAccount } from '@/lib/operations/erasing/delete-account';
import type { Person } from '@/lib/accounts/users/person';
import { requireActor, requirePerson } from '@/lib/accounts/sign-in/session';
import { AppError, type ErrorBody } from '@/lib/platform/errors';
import { acceptInvitation, declineInvitation } from '@/lib/accounts/members/accept-invitation';
import { startWorkspace } from '@/lib/accounts/workspaces/create-workspace';
import { switchWorkspace } from '@/lib/accounts/workspaces/open-workspace';

// Server actions, since REST answers only someone who is in a workspace, and this person may be in none.

/** Next.js hides the message of whatever an action throws, so a refusal is returned. */
async function attempt(work: (person: Person) => Promise<unknown>): Promise<ErrorBody | null> {
  try {
    await work(await requirePerson());
    return null;
  } catch (error) {
    if (error instanceof AppError) return error.toBody();
    throw error;
  }
}

export async function answerInvitation(invitationId: string, accepts: boolean): Promise<ErrorBody | null> {
  return attempt((person) => (accepts ? acceptInvitation : declineInvitation)(person, invitationId));
}

export async function addWorkspace(name: string): Promise<ErrorBody | null> {
  return attempt((person) => startWorkspace(person, { name }));
}

export async function openWorkspace(workspaceId: string): Promise<ErrorBody | null> {
  return attempt(async () => switchWorkspace(await requireActor(), { workspaceId }));
}

export async function closeAccount(confirm: string): Promise<ErrorBody | null> {
  return attempt((person) => eraseAccount(person, String(confirm)));
}
