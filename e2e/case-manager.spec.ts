import type { Page } from "@playwright/test";
import { db } from "@/lib/server/db/prisma/client";
import { leaseDraws } from "@/lib/server/review/queue/lease-draws";
import { buildCollection, isOnTopic, reviewDraws, startTestCount } from "@/test/builders/counts";
import { addDocuments } from "@/test/builders/documents";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { confirmStart } from "./support/new-count";
import { addMember, createMatter, createUser, signIn } from "./support/people";

async function giveReason(page: Page, move: string) {
  await page.getByRole("button", { name: move }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Reason").fill(`Reason to ${move.toLowerCase()}`);
  await dialog.getByRole("button", { name: move }).click();
  await expect(dialog).toBeHidden();
}

test("the form forecasts the cost, keeps its input after a refusal, and starts the count as filled in", async ({
  page,
}) => {
  const manager = await createMatter();
  await addDocuments(manager.matterId, buildCollection(300));
  await (await signIn(page, manager)).goto(`/matters/${manager.matterId}/counts/new`);
  await page.getByLabel("Question").fill("Is it about the <b>pipeline</b>?");
  await expect(page.getByText("so the count will be exact")).toBeVisible();
  await page.getByLabel("Stop at").selectOption("relative");
  await page.getByLabel("At most this many reviews").fill("120");
  await expect(page.getByText("The cap may come before this margin")).toBeVisible();

  for (const part of ["Review and quality control", "What you already know", "Advanced"])
    await page.getByText(part, { exact: true }).click();
  await page.getByLabel("Second review").fill("10");
  await page.getByLabel("Issue tags").fill("Bids\nbids");
  await page.getByLabel("A document is relevant when").selectOption("2");
  await page.getByLabel("Yellow").fill("pipe*\nnext week");
  await page.getByLabel("Search terms").fill("tariff");
  await page.getByLabel("Number of strata").fill("4");
  await expectAccessible(page);
  await confirmStart(page);
  await expect(page.getByText("Two tags have the same name")).toBeVisible();
  await page.getByLabel("Issue tags").fill("Bids\nTariffs");
  await confirmStart(page);

  await expect(page.getByRole("heading", { name: "Is it about the <b>pipeline</b>?" })).toBeVisible();
  expect(
    await db.count.findFirst({ where: { matterId: manager.matterId }, include: { population: true } }),
  ).toMatchObject({
    plan: {
      method: "adaptive",
      budget: 120,
      confidence: 0.95,
      precision: { kind: "relative", margin: 0.1 },
      settings: { strata: 4 },
    },
    blind: true,
    secondReviewShare: 0.1,
    tags: ["Bids", "Tariffs"],
    tagThreshold: 2,
    highlightTerms: [{ colour: "yellow", terms: ["pipe*", "next week"] }],
    population: { hints: { searchQueries: ["tariff"] } },
  });
});

test("a manager changes a count's course, and the log keeps each reason", async ({ page }) => {
  const { manager, matterId, countId } = await startTestCount({ budget: 200 });
  await (await signIn(page, manager)).goto(`/counts/${countId}/settings`);
  await page.getByLabel("Instructions", { exact: true }).fill("Include drafts.");
  await page.getByLabel("Reason for the change").fill("Drafts were unclear");
  await page.getByRole("button", { name: "Save" }).first().click();
  await expect(page.getByRole("heading", { name: "Instructions, version 2" })).toBeVisible();
  await expectAccessible(page);
  for (const move of ["Pause", "Resume", "Stop early", "Extend", "Abandon"]) await giveReason(page, move);
  await expect(page.getByText("This count is abandoned")).toBeVisible();

  await page.goto(`/matters/${matterId}/activity`);
  for (const reason of [
    "Drafts were unclear",
    "to pause",
    "to resume",
    "to stop early",
    "to extend",
    "to abandon",
  ]) {
    await expect(page.getByRole("cell", { name: reason })).toBeVisible();
  }
  await expectAccessible(page);
  await page.getByRole("link", { name: "Settings" }).click();
  await page.getByLabel("Name", { exact: true }).fill("Renamed matter");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("heading", { name: "Renamed matter" })).toBeVisible();
  await expectAccessible(page);
});

test("queues, quality and breakdowns follow a team's work", async ({ page }) => {
  const { manager, matterId, countId } = await startTestCount({
    documents: buildCollection(12, 2),
    secondReviewShare: 1,
    tags: ["Bids"],
  });
  const one = (await addMember(matterId, "reviewer", await createUser({ name: "Reviewer One" }))).actor;
  const two = (await addMember(matterId, "reviewer", await createUser({ name: "Reviewer Two" }))).actor;
  await (await signIn(page, manager)).goto("/");
  await expect(page.getByText("0 of 12 reviewed")).toBeVisible();
  await expectAccessible(page);

  await page.goto(`/counts/${countId}/queues`);
  await leaseDraws({ countId, reviewerId: one.id, size: 1 });
  await page.getByRole("button", { name: "Round 1, stratum 1" }).click();
  await expect(page.getByText("With Reviewer One")).toHaveCount(2);
  await page
    .getByRole("button", { name: /^Reassign DOC/ })
    .first()
    .click();
  await page.getByLabel("Reviewer", { exact: true }).selectOption({ label: "Reviewer Two" });
  await page.getByRole("button", { name: "Reassign", exact: true }).click();
  await expect(page.getByText("With Reviewer Two")).toHaveCount(2);
  await page.getByRole("button", { name: /^Release/ }).click();
  await expect(page.getByText(/With Reviewer/)).toHaveCount(0);

  await reviewDraws({
    countId,
    reviewerId: one.id,
    call: (document) => (isOnTopic(document) ? { outcome: "relevant", tags: ["Bids"] } : "not_relevant"),
  });
  await reviewDraws({ countId, reviewerId: two.id, limit: 8, call: () => "relevant" });
  await expect(page.getByText("Disagreement", { exact: true }).first()).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Waive second reviews" }).click();
  await page.getByLabel("Reason").fill("Nobody else is free");
  await page.getByRole("button", { name: "Waive", exact: true }).click();
  await expect(page.getByText("Nothing is waiting for a reviewer.")).toBeVisible();

  await page.getByRole("link", { name: "Quality" }).click();
  await expect(page.getByText("How far overturns could move the count")).toBeVisible();
  await page.getByRole("button", { name: "Set an hourly rate" }).click();
  await page.getByLabel("Dollars an hour").fill("90");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("At $90 an hour")).toBeVisible();
  await expectAccessible(page);

  await page.getByRole("link", { name: "Overview" }).click();
  await expect(page.getByRole("row", { name: "Bids 6 6 to 6" })).toBeVisible();
  await expect(page.getByRole("row", { name: "Trading 4 2 2 to 2" })).toBeVisible();
  await expect(page.getByText(/Needed before this count can finish: \d rulings/)).toBeVisible();
  await expectAccessible(page);
});
