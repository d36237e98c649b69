import type { Browser, Page } from "@playwright/test";
import type { Actor, MatterAccess } from "@/lib/server/matters/permissions";
import { createSessionCookie } from "@/test/builders/people";

export { addMember, createMatter, createUser } from "@/test/builders/people";

type Person = Actor | MatterAccess;

const actorOf = (person: Person) => ("actor" in person ? person.actor : person);

/** Signs in the page's browser context, and with it `page.request`, on every server of the shared database. */
export async function signIn(page: Page, person: Person) {
  const [name, value] = (await createSessionCookie(actorOf(person))).split("=");
  await page
    .context()
    .addCookies([{ name, value, url: "http://127.0.0.1", httpOnly: true, sameSite: "Lax" }]);
  return page;
}

/** A second person's browser. Close it with `page.close()`. */
export async function openPageAs(browser: Browser, person: Person) {
  return signIn(await browser.newPage(), person);
}

export async function submitSignIn(page: Page, email: string, password: string) {
  await page.getByLabel("E-mail").fill(email);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in" }).click();
}
