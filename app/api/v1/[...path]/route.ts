import { handleApiRequest } from '@/lib/api/handle-request';
import { actorForRequest } from '@/lib/auth/api-session';
import { signedInPerson } from '@/lib/auth/session';

function handle(request: Request): Promise<Response> {
  return handleApiRequest(request, async () => {
    const person = await signedInPerson();
    return person && actorForRequest(person.userId, request);
  });
}

export { handle as GET, handle as POST, handle as PUT, handle as PATCH, handle as DELETE };
