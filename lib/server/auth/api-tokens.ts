import { z } from "zod";
import type { ApiToken } from "@/generated/prisma/client";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { timestampSchema } from "@/lib/server/http/schemas";
import type { Actor } from "@/lib/server/matters/permissions";
import { announceAccessChange } from "./announce-access-change";
import { createSecretToken } from "./secret-token";

const MAX_TOKENS = 50;

export const apiTokenSchema = z.object({
  id: z.uuid(),
  name: z.string(),
  createdAt: timestampSchema,
  lastUsedAt: timestampSchema.nullable(),
});
export type ApiTokenSummary = z.infer<typeof apiTokenSchema>;

function summarize({ id, name, createdAt, lastUsedAt }: ApiToken): ApiTokenSummary {
  return { id, name, createdAt: createdAt.toISOString(), lastUsedAt: lastUsedAt?.toISOString() ?? null };
}

export async function listApiTokens(actor: Actor): Promise<ApiTokenSummary[]> {
  const tokens = await db.apiToken.findMany({ where: { userId: actor.id }, orderBy: { createdAt: "desc" } });
  return tokens.map(summarize);
}

export function createApiToken({
  actor,
  name,
}: {
  actor: Actor;
  name: string;
}): Promise<ApiTokenSummary & { token: string }> {
  // The prefix lets a secret scanner recognise a leaked token.
  const { token, tokenHash } = createSecretToken("tm_");
  return db.$transaction(async (tx) => {
    if ((await tx.apiToken.count({ where: { userId: actor.id } })) >= MAX_TOKENS) {
      throw new AppError("conflict", `You have ${MAX_TOKENS} API tokens, the limit. Revoke one first.`);
    }
    const created = await tx.apiToken.create({ data: { userId: actor.id, name, tokenHash } });
    await recordEvent(tx, { actorId: actor.id, type: "token.created", data: { tokenId: created.id, name } });
    return { ...summarize(created), token };
  });
}

export async function revokeApiToken({ actor, tokenId }: { actor: Actor; tokenId: string }): Promise<void> {
  await db.$transaction(async (tx) => {
    const [revoked] = await tx.$queryRaw<{ name: string }[]>`
      DELETE FROM "ApiToken" WHERE id = ${tokenId}::uuid AND "userId" = ${actor.id}::uuid RETURNING name`;
    if (!revoked) throw new AppError("not_found", "You have no such API token. It may be revoked already.");
    await announceAccessChange(tx);
    await recordEvent(tx, {
      actorId: actor.id,
      type: "token.revoked",
      data: { tokenId, name: revoked.name },
    });
  });
}
