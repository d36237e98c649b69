import type { AuthOptions } from "next-auth";
import { decode, encode } from "next-auth/jwt";
import type { CredentialsConfig } from "next-auth/providers/credentials";
import type { OAuthConfig } from "next-auth/providers/oauth";
import { db } from "@/lib/server/db/prisma/client";
import { explainError } from "@/lib/server/errors/explain-error";
import { configuredOrigin, isSecure } from "./origin";
import { createSecretToken } from "./secret-token";
import { endSession, findSessionActor, SESSION_HOURS, sessionCookieName } from "./sessions";
import { signInWithPassword } from "./sign-in-with-password";
import { completeClaims } from "./single-sign-on-claims";
import { signInWithClaims, type SingleSignOnSettings, singleSignOnSettings } from "./single-sign-on";

declare module "next-auth" {
  interface User {
    sessionToken?: string;
  }
}

declare module "next-auth/jwt" {
  interface JWT {
    sessionToken?: string;
  }
}

/** Signs next-auth's CSRF and OpenID Connect state cookies. The first process to ask makes it for all. */
async function loadSecret(): Promise<string> {
  const key = "auth-secret";
  const stored = await db.setting.findUnique({ where: { key } });
  if (stored) return stored.value;
  await db.setting.createMany({ data: { key, value: createSecretToken().token }, skipDuplicates: true });
  return loadSecret();
}

function passwordProvider(headers: Headers): CredentialsConfig {
  // The last entry is the one that the nearest proxy wrote; the client can write the others.
  const address = headers.get("x-forwarded-for")?.split(",").at(-1)?.trim();
  return {
    id: "credentials",
    type: "credentials",
    name: "Password",
    credentials: { email: {}, password: {} },
    async authorize(typed) {
      try {
        const [email, password] = [String(typed?.email), String(typed?.password)];
        return { id: email, sessionToken: await signInWithPassword({ email, password, address }) };
      } catch (error) {
        // next-auth hands the message to the browser.
        throw explainError(error);
      }
    },
  };
}

function openIdProvider(settings: SingleSignOnSettings): OAuthConfig<{ sub: string }> {
  return {
    id: "oidc",
    type: "oauth",
    name: settings.name,
    wellKnown: `${settings.issuer}/.well-known/openid-configuration`,
    clientId: settings.clientId,
    clientSecret: settings.clientSecret,
    authorization: { params: { scope: "openid email profile" } },
    idToken: true,
    checks: ["pkce", "state", "nonce"],
    userinfo: {
      request({ client, tokens }) {
        const tokenSet = tokens as Exclude<Parameters<typeof client.userinfo>[0], string>;
        return completeClaims(tokenSet.claims(), () => client.userinfo(tokenSet.access_token!));
      },
    },
    profile: ({ sub }) => ({ id: sub }),
  };
}

/**
 * next-auth keeps password sessions only in the cookie, where nothing can end them. So the cookie's
 * "JWT" is a random token that names a row; the salted, short-lived state cookies stay real JWTs.
 */
const storedSessions: AuthOptions["jwt"] = {
  encode: (params) => (params.salt ? encode(params) : (params.token?.sessionToken ?? "")),
  async decode(params) {
    if (params.salt) return decode(params);
    const actor = params.token && (await findSessionActor(params.token));
    return actor ? { name: actor.name, email: actor.email, sessionToken: params.token } : null;
  },
};

/** next-auth takes the server's address from the environment only. */
function declareOrigin(): void {
  const origin = configuredOrigin();
  process.env.AUTH_TRUST_HOST = "true";
  if (origin) process.env.NEXTAUTH_URL = origin;
  else delete process.env.NEXTAUTH_URL;
}

export async function authOptions(headers: Headers): Promise<AuthOptions> {
  declareOrigin();
  const secure = isSecure(headers);
  const singleSignOn = singleSignOnSettings();
  return {
    secret: await loadSecret(),
    providers: [passwordProvider(headers), ...(singleSignOn ? [openIdProvider(singleSignOn)] : [])],
    pages: { signIn: "/sign-in", signOut: "/account", error: "/sign-in" },
    session: { strategy: "jwt", maxAge: SESSION_HOURS * 3600 },
    jwt: storedSessions,
    useSecureCookies: secure,
    cookies: {
      sessionToken: {
        name: sessionCookieName(secure),
        options: { httpOnly: true, sameSite: "lax", path: "/", secure },
      },
    },
    callbacks: {
      async signIn({ user, account, profile }) {
        if (!singleSignOn || account?.type !== "oauth") return true;
        const outcome = await signInWithClaims(singleSignOn, profile).catch((error: unknown) => {
          throw explainError(error);
        });
        if ("refusal" in outcome) return `/sign-in?error=${outcome.refusal}`;
        user.sessionToken = outcome.sessionToken;
        return true;
      },
      jwt: ({ token, user }) => (user ? { sessionToken: user.sessionToken } : token),
    },
    events: { signOut: ({ token }) => (token?.sessionToken ? endSession(token.sessionToken) : undefined) },
    logger: {
      // The default logger prints whole tokens and profiles.
      error(code, details) {
        if (code === "JWT_SESSION_ERROR") return;
        console.error(`Sign-in failed: ${code}: ${("error" in details ? details.error : details).message}`);
      },
      warn() {},
    },
  };
}
