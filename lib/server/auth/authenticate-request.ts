import { AppError } from "@/lib/server/errors/app-error";
import type { Actor } from "@/lib/server/matters/permissions";
import { isCrossOrigin } from "./origin";
import { findSessionActor, findTokenActor, readSessionToken } from "./sessions";

const READING_METHODS = ["GET", "HEAD"];

async function authenticateToken(token: string): Promise<Actor> {
  const actor = await findTokenActor(token);
  if (actor) return actor;
  throw new AppError(
    "unauthenticated",
    "This API token is wrong or was revoked. Create a new one on your Account page.",
  );
}

/** Who sent this, by API token or session cookie. Nothing is cached, so access ends the moment it is revoked. */
export async function authenticateRequest({ headers, method }: Request): Promise<Actor> {
  const bearer = /^Bearer\s+(.*)$/i.exec(headers.get("authorization") ?? "");
  if (bearer) return authenticateToken(bearer[1]);

  const token = readSessionToken(headers);
  const actor = token && (await findSessionActor(token));
  if (!actor) {
    throw new AppError(
      "unauthenticated",
      "You are not signed in, or your sign-in has expired. Sign in, or send an API token as `Authorization: Bearer`.",
    );
  }
  if (!READING_METHODS.includes(method) && isCrossOrigin(headers)) {
    throw new AppError(
      "forbidden",
      "This request came from another site, so it was refused. Do it from Tallymark's own pages.",
    );
  }
  return actor;
}
