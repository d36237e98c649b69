import { readFileSync } from "node:fs";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { buildCollection, reviewDraws, startTestCount } from "@/test/builders/counts";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { signIn } from "./support/people";

test("a manager ranks a final count's documents, and takes the overlay", async ({ page }) => {
  const count = await startTestCount({ documents: buildCollection(150, 2), budget: 30 });
  await reviewDraws({ countId: count.countId, reviewerId: count.actorId });
  await finishCount(count);
  await signIn(page, count.manager.actor);
  await page.goto(`/counts/${count.countId}/ranking`);
  await page.getByRole("button", { name: "Rank the documents" }).click();
  await expect(page.getByText("without the count's guarantee")).toBeVisible();
  await expect(page.getByText(/^Review the top \d+$/)).toHaveCount(3);
  await expect(page.getByRole("row").nth(1)).toContainText("Called relevant");
  await expectAccessible(page);

  await page.getByLabel("Go to rank").fill("150");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("row").nth(1)).toContainText("Called not relevant");
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Overlay (CSV)" }).click();
  expect(
    readFileSync(await (await download).path(), "utf8")
      .trimEnd()
      .split("\r\n"),
  ).toHaveLength(151);
});
