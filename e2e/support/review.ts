import { expect, type Page } from "@playwright/test";
import type { Outcome } from "@/lib/sampling/design";

const KEYS: Record<Outcome, string> = { relevant: "r", not_relevant: "n", cannot_review: "c" };

/** The review room's document, once it has been on screen long enough to be decided. */
export function readyDocument(page: Page) {
  return page.locator("[data-draw-id][data-ready=true]");
}

/** The own id of the document on screen, as soon as a key can decide it. */
export async function currentDocumentId(page: Page) {
  const shown = await page.waitForFunction(
    () => document.querySelector<HTMLElement>("[data-draw-id][data-ready=true]")?.dataset.documentId,
  );
  return (await shown.jsonValue())!;
}

/** Decides the document on screen by its key, and returns its id. */
export async function decideByKey(page: Page, outcome: Outcome) {
  const id = await currentDocumentId(page);
  await page.keyboard.press(KEYS[outcome]);
  return id;
}

export async function expectAllSaved(page: Page) {
  await expect(page.getByText("All saved")).toBeVisible();
}

/** Decides whatever this reviewer is given, until every draw is reviewed. Returns the documents' ids. */
export async function reviewUntilDone(page: Page, call: (documentId: string) => Outcome | Promise<Outcome>) {
  const decided: string[] = [];
  for (;;) {
    await page.waitForFunction(() => document.querySelector("[data-ready=true], [data-waiting=done]"));
    if ((await readyDocument(page).count()) === 0) return decided;
    decided.push(await decideByKey(page, await call(await currentDocumentId(page))));
  }
}
