import { createHash, generateKeyPairSync, type KeyObject, randomUUID, sign } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

const CLIENT = { id: "tallymark", secret: randomUUID() };

const makeKeys = () => generateKeyPairSync("rsa", { modulusLength: 2048 });

function signToken(claims: object, key: KeyObject) {
  const content = [{ alg: "RS256", kid: "key" }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  return `${content}.${sign("sha256", Buffer.from(content), key).toString("base64url")}`;
}

/** An OpenID Connect provider on loopback, which holds its client to the secret, the redirect address and PKCE. */
export async function startOpenIdProvider() {
  const keys = makeKeys();
  const grants = new Map<string, URLSearchParams>();
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const provider = {
    env: {
      TALLYMARK_OIDC_ISSUER: issuer,
      TALLYMARK_OIDC_CLIENT_ID: CLIENT.id,
      TALLYMARK_OIDC_CLIENT_SECRET: CLIENT.secret,
      TALLYMARK_OIDC_NAME: "Firm sign-on",
    },
    /** Who signs in next. */
    claims: {} as Record<string, unknown>,
    /** The claims that are left out of the ID token. */
    userInfoOnly: [] as string[],
    /** Replaces claims in the answer of the userinfo endpoint. */
    userInfo: {} as Record<string, unknown>,
    signsWithWrongKey: false,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };

  async function exchangeCode(request: IncomingMessage) {
    const form = new URLSearchParams(await text(request));
    const grant = grants.get(form.get("code")!);
    grants.delete(form.get("code")!);
    const challenge = createHash("sha256")
      .update(form.get("code_verifier") ?? "")
      .digest("base64url");
    const valid =
      request.headers.authorization === `Basic ${btoa(`${CLIENT.id}:${CLIENT.secret}`)}` &&
      grant?.get("code_challenge") === challenge &&
      grant.get("redirect_uri") === form.get("redirect_uri");
    if (!valid) return undefined;
    const iat = Math.floor(Date.now() / 1000);
    const person = Object.fromEntries(
      Object.entries(provider.claims).filter(([name]) => !provider.userInfoOnly.includes(name)),
    );
    const claims = { iss: issuer, aud: CLIENT.id, iat, exp: iat + 60, nonce: grant.get("nonce"), ...person };
    const { privateKey } = provider.signsWithWrongKey ? makeKeys() : keys;
    return { token_type: "Bearer", access_token: randomUUID(), id_token: signToken(claims, privateKey) };
  }

  const documents: Record<string, (request: IncomingMessage) => unknown> = {
    "/.well-known/openid-configuration": () => ({
      issuer,
      authorization_endpoint: `${issuer}/authorize`,
      token_endpoint: `${issuer}/token`,
      userinfo_endpoint: `${issuer}/userinfo`,
      jwks_uri: `${issuer}/keys`,
    }),
    "/keys": () => ({ keys: [{ ...keys.publicKey.export({ format: "jwk" }), kid: "key" }] }),
    "/token": exchangeCode,
    "/userinfo": () => ({ ...provider.claims, ...provider.userInfo }),
  };

  server.on("request", async (request, response) => {
    const { pathname, searchParams } = new URL(request.url!, issuer);
    if (pathname === "/authorize") {
      const code = randomUUID();
      grants.set(code, searchParams);
      const query = new URLSearchParams({ code, state: searchParams.get("state")! });
      return response.writeHead(302, { location: `${searchParams.get("redirect_uri")}?${query}` }).end();
    }
    const answer = await documents[pathname]?.(request);
    response.writeHead(answer ? 200 : 400, { "content-type": "application/json" });
    response.end(JSON.stringify(answer ?? { error: "invalid_request" }));
  });
  return provider;
}
