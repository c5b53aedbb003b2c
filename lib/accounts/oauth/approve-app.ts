import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { transaction } from '@/db/connection';
import { oauthClients, oauthGrants } from '@/db/schema/oauth';
import { can } from '@/lib/platform/actor';
import { notFound } from '@/lib/platform/errors';
import { workspaceVerb } from '@/lib/platform/verb';
import { sitesNamed } from '@/lib/accounts/sites/sites-named';
import type { UserActor } from '@/lib/accounts/workspaces/member-actor';
import { readAuthorizationRequest, returnAddress } from './authorization-request';
import { scopes } from './parameters';
import { keptSeconds } from './prune';
import { newSecret, secondsFromNow, storeToken } from './tokens';

/** Gives an app access to the actor's workspace, and answers with the address that takes the code back to it. */
export const approveApp = workspaceVerb({
  access: 'personal',
  input: z.object({ query: z.string(), scope: z.enum(scopes, 'must be read or write') }),
  async run({ query, scope: chosen }, { actor, auditAs }): Promise<string> {
    const { workspaceId, userId } = actor as UserActor;
    const request = await readAuthorizationRequest(query, userId);
    const { client, audience, redirectUri, codeChallenge } = request;
    const [site, another] = request.site ? await sitesNamed(actor, request.site) : [];
    if (request.site && (!site || another)) throw notFound('Site');
    const scope = request.scope === 'write' && can(actor, 'write') ? chosen : 'read';
    const code = newSecret('code');
    await transaction(async (tx) => {
      const keepUntil = secondsFromNow(keptSeconds.approved);
      await tx.update(oauthClients).set({ keepUntil }).where(eq(oauthClients.id, client.id));
      const [grant] = await tx
        .insert(oauthGrants)
        .values({
          workspaceId,
          userId,
          clientId: client.id,
          siteId: site?.id,
          scope,
          audience,
          redirectUri,
          codeChallenge,
        })
        .returning();
      await storeToken(tx, code, { kind: 'code', grantId: grant!.id, scope });
    });
    auditAs(
      `Let the app “${client.name}” ${scope === 'write' ? 'read and change' : 'read'} ${site?.name ?? 'the workspace'}`,
    );
    return returnAddress(request, { code });
  },
});
