import { randomUUID } from "node:crypto";
import { inviteMember } from "@/lib/server/members/invitations";
import { uniqueEmail } from "@/test/builders/people";
import { expect, SLOW, test } from "./support/fixtures";
import { startOpenIdProvider } from "./support/openid-provider";
import { createMatter, createUser } from "./support/people";

test("single sign-on admits the invited, and nobody on a bad token", SLOW, async ({ page, startServer }) => {
  await createUser({ isAdmin: true });
  const provider = await startOpenIdProvider();
  try {
    const env = { DATABASE_URL: process.env.DATABASE_URL!, ...provider.env };
    const server = await startServer({ args: ["web"], env, echo: false });
    const person = { sub: randomUUID(), email: uniqueEmail(), email_verified: true, name: "Reviewer One" };

    async function signOn(address: string, claims: object) {
      provider.claims = { ...person, ...claims };
      await page.context().clearCookies();
      await page.goto(address);
      await page.getByRole("button", { name: "Continue with Firm sign-on" }).click();
    }

    async function expectRefusal(claims: object, message: string) {
      await signOn(`${server.url}/sign-in`, claims);
      await expect(page.getByText(message)).toBeVisible();
      expect((await page.request.get(`${server.url}/api/v1/account`)).status()).toBe(401);
    }

    for (provider.userInfoOnly of [[], ["email", "email_verified", "name"]]) {
      await expectRefusal({}, "No invitation is open for your e-mail address.");
    }

    const access = await createMatter();
    const { url } = await inviteMember({ access, email: person.email, role: "reviewer", origin: server.url });
    // As Okta does.
    provider.userInfoOnly = ["email_verified"];
    await expectRefusal({ email_verified: false }, "did not vouch for your e-mail address");
    provider.userInfo = { sub: "someone else" };
    await expectRefusal({}, "Signing in did not finish.");
    provider.userInfo = {};
    await signOn(url, {});
    await expect(page.getByLabel("Password")).toBeHidden();
    await page.getByRole("button", { name: "Join matter" }).click();
    await expect(page).toHaveURL(`${server.url}/matters/${access.matterId}`);
    provider.userInfoOnly = [];

    await signOn(`${server.url}/account`, { email: uniqueEmail("married name") });
    await expect(page).toHaveURL(`${server.url}/account`);
    await expect(page.getByText(person.email)).toBeVisible();

    for (const wrong of [{ aud: "another-app" }, { nonce: "stale" }]) {
      await expectRefusal(wrong, "Signing in did not finish.");
    }
    provider.signsWithWrongKey = true;
    await expectRefusal({}, "Signing in did not finish.");
    expect(server.output).toContain("Sign-in failed");
    expect(server.output).not.toMatch(/eyJ|@example\.com/);
  } finally {
    provider.stop();
  }
});
