import { db } from "@/lib/server/db/prisma/client";
import { failImport } from "@/lib/server/imports/fail-import";
import { reviewDraws, startTestCount } from "@/test/builders/counts";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { createMatter, signIn } from "./support/people";

const CAUSE = "The server's disk is full, so this was not saved.";

test("a failed import shows its cause, and a retry loads it", async ({ page }) => {
  const manager = await createMatter();
  const { request } = await signIn(page, manager);
  const data = Buffer.from("id,text\n1,First\n2,Second\n");
  const created = await request.post(`/api/v1/matters/${manager.matterId}/imports`, {
    data: { name: "Volume 1", files: [{ name: "volume.csv", size: data.length }] },
  });
  const { id } = await created.json();
  await request.put(`/api/v1/imports/${id}/upload?offset=0`, { data });
  await db.import.update({ where: { id }, data: { status: "queued" } });
  await failImport(id, CAUSE);

  await page.goto(`/matters/${manager.matterId}/imports/${id}`);
  await expect(page.getByText(CAUSE)).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(page.getByRole("heading", { name: "2 documents added to the matter" })).toBeVisible();
});

test("a failed round shows its cause, and a retry draws it", async ({ page }) => {
  const { manager, countId, actorId } = await startTestCount({ budget: 200 });
  await db.count.update({ where: { id: countId }, data: { designError: CAUSE } });
  await reviewDraws({ countId, reviewerId: actorId });

  await (await signIn(page, manager)).goto(`/counts/${countId}`);
  await expect(page.getByText(CAUSE)).toBeVisible();
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(page.getByText(CAUSE)).toBeHidden();
  await expect(page.getByLabel("Round", { exact: true })).toContainText("Round 2 (latest)");
});
