import type { Page } from "@playwright/test";

/** Sends the form of a new count, and agrees to what will freeze. */
export async function confirmStart(page: Page) {
  await page.getByRole("button", { name: /^Start (count|validation)$/ }).click();
  await page.getByRole("button", { name: "Freeze and start" }).click();
}
