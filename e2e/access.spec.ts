import { limitAttempts } from "@/lib/server/auth/limit-attempts";
import { uniqueEmail } from "@/test/builders/people";
import { TallymarkProcess } from "@/test/tallymark-process";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { addMember, createMatter, createUser, openPageAs, signIn, submitSignIn } from "./support/people";

const PASSWORD = "correct horse battery";
const NEW_PASSWORD = "another long password";

test.beforeAll(() => createUser({ isAdmin: true }));

for (const host of ["127.0.0.1", "localhost"]) {
  test(`signs in on ${host}, returns to the page asked for, and signs out for good`, async ({
    page,
    baseURL,
  }) => {
    const origin = baseURL!.replace("127.0.0.1", host);
    const { email } = await createUser({ password: PASSWORD });
    await page.goto(`${origin}/account`);
    await submitSignIn(page, email, "not the password");
    await expect(page.getByText("The e-mail address or the password is wrong.")).toBeVisible();
    if (host === "localhost") await expectAccessible(page);
    await submitSignIn(page, email.toUpperCase(), PASSWORD);
    await expect(page).toHaveURL(`${origin}/account`);

    const cookies = await page.context().cookies();
    expect(cookies).toContainEqual(
      expect.objectContaining({ name: "tallymark.session", httpOnly: true, sameSite: "Lax", secure: false }),
    );
    await page.getByRole("button", { name: "Sign out" }).click();
    await expect(page).toHaveURL(`${origin}/sign-in`);
    await page.context().addCookies(cookies);
    expect((await page.goto(`${origin}/api/v1/account`))!.status()).toBe(401);
  });
}

test("the sign-in route refuses a forged form, an oversized one and the eleventh guess", async ({
  request,
}) => {
  const user = await createUser({ password: PASSWORD });
  const post = (form: Record<string, string>) =>
    request.post("/api/auth/callback/credentials", {
      form: { email: user.email, password: PASSWORD, json: "true", ...form },
    });
  const { csrfToken } = await (await request.get("/api/auth/csrf")).json();
  expect((await (await post({ csrfToken: "forged" })).json()).url).toContain("csrf=true");
  expect((await post({ csrfToken, password: "x".repeat(1024 * 1024) })).status()).toBe(413);
  for (let guess = 0; guess < 10; guess++) await limitAttempts(user, async () => false);
  expect(decodeURIComponent((await (await post({ csrfToken })).json()).url)).toContain(
    "Too many wrong passwords",
  );
  expect((await request.get("/api/v1/account")).status()).toBe(401);
});

test("a case manager invites someone, changes their role and removes them", async ({ page, browser }) => {
  const manager = await createMatter({ name: "Acme <b>v.</b> Zenith" });
  const matter = `/matters/${manager.matterId}`;
  const email = uniqueEmail();
  await (await signIn(page, manager)).goto(`${matter}/members`);
  await page.getByRole("button", { name: "Invite" }).click();
  await page.getByRole("textbox", { name: "E-mail" }).fill(email);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Create link" }).click();
  const firstLink = await page.getByLabel("Invitation link").inputValue();
  await page.getByRole("button", { name: "Done" }).click();
  await page.getByRole("button", { name: `New link: ${email}` }).click();
  await page.getByRole("button", { name: "Create link" }).click();
  const link = await page.getByRole("textbox", { name: "Invitation link" }).inputValue();
  await page.getByRole("button", { name: "Done" }).click();
  await expectAccessible(page);

  const invitee = await browser.newPage();
  await invitee.goto(firstLink);
  await expect(invitee.getByRole("heading", { name: "This link does not work" })).toBeVisible();
  await invitee.goto(link);
  await expect(invitee.getByRole("heading", { name: "Join Acme <b>v.</b> Zenith" })).toBeVisible();
  await expectAccessible(invitee);
  await invitee.getByLabel("Name").fill("Reviewer One");
  await invitee.getByLabel("Password").fill(PASSWORD);
  await invitee.getByRole("button", { name: "Join matter" }).click();
  await expect(invitee).toHaveURL(matter);

  await page.reload();
  await page.getByRole("button", { name: "Change role: Reviewer One" }).click();
  await page.getByLabel("Observer").check();
  await page.getByRole("button", { name: "Change role", exact: true }).click();
  await expect(page.getByRole("cell", { name: "Observer", exact: true })).toBeVisible();
  await page.getByRole("button", { name: "Remove: Reviewer One" }).click();
  await page.getByRole("button", { name: "Remove", exact: true }).click();
  await expect(page.getByText(email)).toBeHidden();
  expect((await invitee.reload())!.status()).toBe(404);
  await invitee.close();

  await page.getByRole("button", { name: "Remove: Manager One" }).click();
  await page.getByRole("button", { name: "Remove", exact: true }).click();
  await expect(page.getByText("Manager One is the only case manager.")).toBeVisible();
});

test("someone with an account signs in to accept an invitation", async ({ page }) => {
  const manager = await createMatter();
  const { email } = await createUser({ password: PASSWORD });
  await signIn(page, manager);
  const invited = await page.request.post(`/api/v1/matters/${manager.matterId}/invitations`, {
    data: { email, role: "reviewer" },
  });
  await page.goto((await invited.json()).url);
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByRole("button", { name: "Sign in" }).click();
  await page.getByRole("button", { name: "Join matter" }).click();
  await expect(page).toHaveURL(`/matters/${manager.matterId}`);
});

test("changing a password keeps this browser, and ends the other and the token", async ({
  page,
  browser,
  request,
}) => {
  const user = await createUser({ password: PASSWORD });
  const other = await openPageAs(browser, user);
  await (await signIn(page, user)).goto("/account");
  await page.getByRole("button", { name: "New token" }).click();
  await page.getByRole("textbox", { name: "Name" }).fill("Nightly import");
  await page.getByRole("button", { name: "Create token" }).click();
  const token = await page.getByRole("textbox", { name: "API token" }).inputValue();
  await page.getByRole("button", { name: "Done" }).click();
  await expect(page.getByRole("cell", { name: "Nightly import", exact: true })).toBeVisible();
  await expectAccessible(page);
  const statuses = async () =>
    [
      await page.request.get("/api/v1/account"),
      await other.request.get("/api/v1/account"),
      await request.get("/api/v1/account", { headers: { authorization: `Bearer ${token}` } }),
    ].map((response) => response.status());
  expect(await statuses()).toEqual([200, 200, 200]);

  await page.getByRole("button", { name: "Change password" }).click();
  await page.getByLabel("Current password").fill(PASSWORD);
  await page.getByLabel("New password").fill(NEW_PASSWORD);
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("Your password is changed")).toBeVisible();
  expect(await statuses()).toEqual([200, 401, 401]);
  await other.close();
});

test("an admin resets a password, deletes a matter and finds both in the log", async ({ page, browser }) => {
  const name = `Closed matter ${Date.now()}`;
  const { matterId } = await createMatter({ name });
  const { email } = (await addMember(matterId, "reviewer")).actor;
  await (await signIn(page, await createUser({ name: "Admin One", isAdmin: true }))).goto("/admin");
  await expectAccessible(page);
  await page.getByRole("row", { name: email }).getByRole("button", { name: "Reset password" }).click();
  await page.getByRole("button", { name: "Reset password", exact: true }).click();

  const reviewer = await browser.newPage();
  await reviewer.goto(await page.getByLabel("Reset link").inputValue());
  await expectAccessible(reviewer);
  await reviewer.getByLabel("New password").fill(NEW_PASSWORD);
  await reviewer.getByRole("button", { name: "Set password" }).click();
  await expect(reviewer.getByRole("link", { name })).toBeVisible();
  await reviewer.close();

  await page.goto("/admin/matters");
  await page.getByRole("row", { name }).getByRole("button", { name: "Delete matter" }).click();
  await page.getByLabel("The matter’s name").fill(name);
  await page.getByRole("button", { name: "Delete for good" }).click();
  await expect(page.getByRole("row", { name })).toBeHidden();
  await expectAccessible(page);
  await page.getByRole("link", { name: "Log", exact: true }).click();
  await expect(page.getByRole("row", { name: `Admin One Deleted the matter “${name}”` })).toBeVisible();
  await expect(page.getByText(`Set the password of ${email} with a reset link`)).toBeVisible();
  await expectAccessible(page);
});

test("the command line prints a link that resets a password", async ({ page, baseURL }) => {
  const { email } = await createUser({ name: "Forgetful One" });
  const cli = new TallymarkProcess({
    args: ["reset-password", email.toUpperCase()],
    env: { DATABASE_URL: process.env.DATABASE_URL!, TALLYMARK_URL: baseURL! },
  });
  const { status, output } = await cli.run().finally(() => cli.dispose());
  expect(status, output).toBe(0);
  await page.goto(/http\S+/.exec(output)![0]);
  await page.getByLabel("New password").fill(NEW_PASSWORD);
  await page.getByRole("button", { name: "Set password" }).click();
  await expect(page.getByRole("link", { name: "Forgetful One" })).toBeVisible();
});
