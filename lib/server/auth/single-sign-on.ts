import { z } from "zod";
import type { User } from "@/generated/prisma/client";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { emailSchema, personNameSchema } from "./schemas";
import { createSession, revokeCredentials } from "./sessions";

export interface SingleSignOnSettings {
  issuer: string;
  clientId: string;
  clientSecret: string;
  /** What the sign-in button calls the provider. */
  name: string;
  /** For a provider that controls its users' addresses and sends no `email_verified`. */
  trustEmail: boolean;
}

export function singleSignOnSettings(): SingleSignOnSettings | null {
  const { env } = process;
  if (!env.TALLYMARK_OIDC_ISSUER) return null;
  return {
    issuer: env.TALLYMARK_OIDC_ISSUER.replace(/\/$/, ""),
    clientId: env.TALLYMARK_OIDC_CLIENT_ID ?? "",
    clientSecret: env.TALLYMARK_OIDC_CLIENT_SECRET ?? "",
    name: env.TALLYMARK_OIDC_NAME || "single sign-on",
    trustEmail: env.TALLYMARK_OIDC_TRUST_EMAIL === "true",
  };
}

const claimsSchema = z.object({
  sub: z.string().min(1),
  email: emailSchema.optional().catch(undefined),
  email_verified: z.union([z.boolean(), z.stringbool()]).optional(),
  name: personNameSchema.optional().catch(undefined),
});

const REFUSALS = {
  unverified:
    "Your sign-on provider did not vouch for your e-mail address. Verify it there, or ask your admin.",
  uninvited: "No invitation is open for your e-mail address. Ask a case manager for one.",
  disabled: "Your account is deactivated. Ask an admin to reactivate it.",
  reassigned:
    "Your e-mail address belongs to an account of someone else at your sign-on provider. Ask your admin.",
};

type SingleSignOnRefusal = keyof typeof REFUSALS;

/** The code comes from the address bar, so it is never shown itself. */
export function explainRefusal(code: string): string {
  return Object.hasOwn(REFUSALS, code)
    ? REFUSALS[code as SingleSignOnRefusal]
    : "Signing in did not finish. Try again; if it goes on, ask your admin to look at the server's log.";
}

interface Identity {
  ssoIssuer: string;
  ssoSubject: string;
}

/** Whoever held an invitation link chose this account's password, and may not be the owner of its address. */
async function claimAccount(tx: Transaction, { id, email }: User, identity: Identity): Promise<User> {
  const user = await tx.user.update({ where: { id }, data: { ...identity, passwordHash: null } });
  await revokeCredentials(tx, id);
  await recordEvent(tx, {
    actorId: id,
    type: "user.linked",
    data: { userId: id, email, issuer: identity.ssoIssuer },
  });
  return user;
}

async function findOrCreateUser(
  tx: Transaction,
  { issuer, trustEmail }: SingleSignOnSettings,
  { sub, email, email_verified: verified = trustEmail, ...claims }: z.output<typeof claimsSchema>,
): Promise<User | SingleSignOnRefusal> {
  const identity = { ssoIssuer: issuer, ssoSubject: sub };
  const known = await tx.user.findUnique({ where: { ssoIssuer_ssoSubject: identity } });
  if (known) return known.disabledAt ? "disabled" : known;
  if (!email || !verified) return "unverified";

  const holder = await tx.user.findUnique({ where: { email } });
  if (holder?.disabledAt || holder?.isSimulated) return "disabled";
  if (holder) return holder.ssoIssuer === issuer ? "reassigned" : claimAccount(tx, holder, identity);

  const invitations = await tx.invitation.count({
    where: { email, acceptedAt: null, expiresAt: { gt: new Date() } },
  });
  if (invitations === 0) return "uninvited";
  const name = claims.name ?? email;
  const user = await tx.user.create({ data: { ...identity, email, name } });
  await recordEvent(tx, {
    actorId: user.id,
    type: "user.created",
    data: { userId: user.id, email, name, by: "single-sign-on" },
  });
  return user;
}

/** Starts a session for the person whom a verified ID token describes. */
export function signInWithClaims(
  settings: SingleSignOnSettings,
  claims: unknown,
): Promise<{ sessionToken: string } | { refusal: SingleSignOnRefusal }> {
  return db.$transaction(async (tx) => {
    const user = await findOrCreateUser(tx, settings, claimsSchema.parse(claims));
    if (typeof user === "string") return { refusal: user };
    const sessionToken = await createSession(tx, user.id);
    await recordEvent(tx, {
      actorId: user.id,
      type: "user.signed_in",
      data: { userId: user.id, email: user.email, by: "single-sign-on" },
    });
    return { sessionToken };
  });
}
