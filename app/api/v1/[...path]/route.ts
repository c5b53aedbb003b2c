import { handleApiRequest } from '@/lib/api/handle-request';
import { actorForRequest } from '@/lib/accounts/sign-in/api-session';
import { signedInPerson } from '@/lib/accounts/sign-in/session';

function handle(request: Request): Promise<Response> {
  return handleApiRequest(request, async () => {
    const person = await signedInPerson();
    return person && actorForRequest(person.userId, request);
  });
}

export { handle as GET, handle as POST, handle as PUT, handle as PATCH, handle as DELETE };
