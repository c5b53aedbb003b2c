import { randomUUID } from 'node:crypto';
import { database } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { acceptInvitation } from '@/lib/accounts/members/accept-invitation';

export const newAddress = () => `${randomUUID()}@example.com`;

/** Someone who has signed in, and is in no workspace. */
export async function newPerson(email = newAddress()) {
  const [{ id }] = await database().insert(users).values({ email }).returning();
  return { userId: id, email };
}

export const invite = (admin, fields = {}) =>
  admin.browser.request('POST', '/invitations', { email: newAddress(), role: 'member', ...fields });

export async function join(admin, fields = {}) {
  const { body } = await invite(admin, fields);
  const person = await newPerson(body.email);
  await acceptInvitation(person, body.id);
  return person;
}

export const statuses = (answers) => answers.map(({ status }) => status).sort();

export const summaries = async ({ api }, query = '') =>
  (await api.get(`/audit-log${query}`)).data.map(({ summary }) => summary);
