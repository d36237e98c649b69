import { buildCollection, isOnTopic, reviewDraws } from "@/test/builders/counts";
import { startCheckedCount } from "@/test/builders/review";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { signIn } from "./support/people";
import { decideByKey, expectAllSaved, reviewUntilDone } from "./support/review";

test("a manager starts the checks, makes them blind in the review room, and gets the corrected count", async ({
  page,
}) => {
  const documents = buildCollection(10);
  const { countId, one, manager } = await startCheckedCount({ size: 10, budget: 10, documents });
  await signIn(page, manager);
  await page.goto(`/review/${countId}`);
  await expect(page.getByText("Your checks come after the reviews")).toBeVisible();

  // Two documents are relevant, and the reviewer flags three more.
  await reviewDraws({
    countId,
    reviewerId: one.id,
    call: (document) =>
      isOnTopic(document) || document.externalId < "DOC-00004" ? "relevant" : "not_relevant",
  });
  await page.goto(`/counts/${countId}/settings`);
  await expect(page.getByRole("checkbox", { name: "Manager One" })).toBeChecked();
  await expectAccessible(page);
  await page.goto(`/counts/${countId}`);
  await expect(page.getByTestId("finding")).toContainText("5 of 10");
  await page.getByRole("button", { name: "Start the checks" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Start" }).click();
  await expect(page.getByText("The checkers have 10 documents left")).toBeVisible();

  await page.goto(`/review/${countId}`);
  await expect(page.getByText("The estimate is hidden here")).toBeVisible();
  await expect(page.getByText("are relevant")).toHaveCount(0);
  await expect(page.getByRole("button", { name: /Ask the manager/ })).toHaveCount(0);
  await decideByKey(page, "cannot_review");
  await page.getByRole("button", { name: /Undo/ }).click();
  await expectAccessible(page);
  await reviewUntilDone(page, (id) =>
    isOnTopic(documents.find((each) => each.id === id)!) ? "relevant" : "not_relevant",
  );
  await expectAllSaved(page);

  await page.goto(`/counts/${countId}`);
  await expect(page.getByTestId("finding")).toContainText("2 of 10");
  await expect(page.getByText("Corrected by checks")).toBeVisible();
  await expect(page.getByText(/wrongly flagged about 37.5%/)).toBeVisible();
  await expect(page.getByRole("button", { name: "Finish count" })).toBeVisible();
  await expectAccessible(page);
});
