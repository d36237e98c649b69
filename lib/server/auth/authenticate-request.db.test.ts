import { afterEach, describe, expect, test, vi } from "vitest";
import { db } from "@/lib/server/db/prisma/client";
import { createSessionCookie, createToken, createUser } from "@/test/builders/people";
import { createApiToken, listApiTokens, revokeApiToken } from "./api-tokens";
import { authenticateRequest } from "./authenticate-request";
import { hoursFromNow } from "./secret-token";

const UNAUTHENTICATED = { code: "unauthenticated" };

function send(headers: Record<string, string>, method = "GET") {
  const request = new Request("http://127.0.0.1:3000/", {
    method,
    headers: { host: "127.0.0.1:3000", ...headers },
  });
  return authenticateRequest(request);
}

afterEach(() => vi.unstubAllEnvs());

describe("a session", () => {
  test("names its user, among other cookies", async () => {
    const user = await createUser();
    expect(await send({ cookie: `a=b; ${await createSessionCookie(user)}; c=d` })).toEqual(user);
    await expect(send({ cookie: "tallymark.session=wrong" })).rejects.toMatchObject(UNAUTHENTICATED);
    await expect(send({})).rejects.toMatchObject(UNAUTHENTICATED);
  });

  test.each([
    ["lastUsedAt", 11, 13],
    ["createdAt", 167, 169],
  ])("with %s %d hours ago works, and with %d has expired", async (column, alive, expired) => {
    const user = await createUser();
    const cookie = await createSessionCookie(user);
    const age = (hours: number) =>
      db.session.updateMany({ where: { userId: user.id }, data: { [column]: hoursFromNow(-hours) } });
    await age(alive);
    expect(await send({ cookie })).toEqual(user);
    const { lastUsedAt } = await db.session.findFirstOrThrow({ where: { userId: user.id } });
    expect(lastUsedAt > hoursFromNow(-1)).toBe(true);
    await age(expired);
    await expect(send({ cookie })).rejects.toMatchObject(UNAUTHENTICATED);
  });

  test("behind TLS is read only from the cookie that no other host can set", async () => {
    const user = await createUser();
    const cookie = await createSessionCookie(user);
    await expect(send({ cookie, "x-forwarded-proto": "https" })).rejects.toMatchObject(UNAUTHENTICATED);
    expect(await send({ cookie: `__Host-${cookie}`, "x-forwarded-proto": "https" })).toEqual(user);
    vi.stubEnv("TALLYMARK_URL", "https://count.example");
    expect(await send({ cookie: `__Host-${cookie}`, origin: "https://count.example" }, "POST")).toEqual(user);
  });

  test.each<Record<string, string>>([
    { "sec-fetch-site": "cross-site" },
    { "sec-fetch-site": "same-site" },
    { origin: "http://127.0.0.1:3001" },
    { origin: "null" },
  ])("cannot write from another origin: %j", async (headers) => {
    const cookie = await createSessionCookie(await createUser());
    for (const method of ["POST", "PUT", "PATCH", "DELETE"]) {
      await expect(send({ cookie, ...headers }, method)).rejects.toMatchObject({ code: "forbidden" });
    }
  });

  test.each<Record<string, string>>([
    { "sec-fetch-site": "same-origin" },
    { origin: "http://127.0.0.1:3000" },
  ])("can write from its own: %j", async (headers) => {
    const user = await createUser();
    expect(await send({ cookie: await createSessionCookie(user), ...headers }, "POST")).toEqual(user);
  });
});

describe("an API token", () => {
  test("works until its owner, and nobody else, revokes it", async () => {
    const actor = await createUser();
    const { id: tokenId, token } = await createApiToken({ actor, name: "Script" });
    const headers = { authorization: `Bearer ${token}` };
    await expect(revokeApiToken({ actor: await createUser(), tokenId })).rejects.toMatchObject({
      code: "not_found",
    });
    expect(await send(headers, "POST")).toEqual(actor);
    expect(await listApiTokens(actor)).toMatchObject([{ name: "Script", lastUsedAt: expect.any(String) }]);
    await revokeApiToken({ actor, tokenId });
    await expect(send(headers)).rejects.toMatchObject(UNAUTHENTICATED);
  });

  test("and a session cannot stand in for each other", async () => {
    const user = await createUser();
    const cookie = await createSessionCookie(user);
    const authorization = `Bearer ${cookie.split("=")[1]}`;
    await expect(send({ authorization, cookie })).rejects.toMatchObject(UNAUTHENTICATED);
    await expect(send({ cookie: `tallymark.session=${await createToken(user)}` })).rejects.toMatchObject(
      UNAUTHENTICATED,
    );
  });
});
