import { handleApiRequest } from '@/lib/api/handle-request';
import { signedInActor } from '@/lib/auth/session';

function handle(request: Request): Promise<Response> {
  return handleApiRequest(request, signedInActor);
}

export { handle as GET, handle as POST, handle as PUT, handle as PATCH, handle as DELETE };
