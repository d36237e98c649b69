import { text } from "node:stream/consumers";
import { buildNative } from "@/test/builders/documents";
import { expectAccessible } from "../support/accessibility";
import { expect, test } from "../support/fixtures";
import { currentDocumentId, decideByKey, expectAllSaved } from "../support/review";
import { enterRoom, listDecisions, setUpCount } from "./set-up";

const MARKUP = `<script>document.title = "ran"</script><img src="/pixel.png">`;

test("mail reads as mail, with highlights, find, folded quotes, its family and its native file", async ({
  page,
}) => {
  const { countId, room, one } = await setUpCount({
    scope: { topLevelOnly: true },
    highlightTerms: [
      { colour: "green", terms: ["bid*"] },
      { colour: "pink", terms: ["price cap"] },
    ],
    documents: [
      {
        id: "MAIL-1",
        kind: "email",
        subject: "Bidding on Friday",
        from: "Trading <trading@example.com>",
        to: "legal@example.com",
        date: "2001-05-14T09:30:00Z",
        text: `Our bids are in. ${MARKUP}\n\nLegal wrote:\n> Mind the price\n> cap, please.\n> Thank you.`,
        native: buildNative("mail.eml", "The original"),
      },
      { id: "MAIL-1.1", kind: "attachment", parentId: "MAIL-1", fileName: "offers.xlsx", text: "Offer one" },
    ],
  });
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await enterRoom(page, one, room);
  const document = page.getByRole("region", { name: "Document" });
  await expect(document.getByRole("definition")).toHaveText([/trading@/, /legal@/, /May 14, 2001/]);
  await expect(document).toContainText(MARKUP);
  await expect(document.locator("script, img")).toHaveCount(0);
  await expect(document.locator("mark[data-colour=green]")).toHaveText(["Bidding", "bids"]);
  await expectAccessible(page);

  await page.keyboard.press("q");
  await expect(document.getByText("Thank you.")).toBeHidden();
  await page.keyboard.type("jjj");
  await expect(page.getByText("3 of 3")).toBeVisible();
  await expect(document.locator("mark[aria-current][data-colour=pink]")).toBeVisible();
  await page.keyboard.type("/are in");
  await expect(document.locator("mark")).toHaveText(["are in"]);
  await page.keyboard.press("Escape");
  await page.keyboard.press("+");
  await expect(document.getByText("Our")).toHaveCSS("font-size", "19px");

  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download the native file" }).press("Enter");
  expect(await text(await (await download).createReadStream())).toBe("The original");

  await page.keyboard.press("f");
  await expect(document).toContainText("Offer one");
  await page.keyboard.press("r");
  await page.keyboard.press("Escape");
  await decideByKey(page, "not_relevant");
  await expectAllSaved(page);
  expect(await listDecisions(countId)).toEqual(["MAIL-1 first not_relevant"]);
  expect(requests.filter((url) => url.includes("pixel"))).toEqual([]);
});

test("a 5 MB text, a right-to-left text and an empty text all read", async ({ page }) => {
  const { room, one } = await setUpCount({
    documents: [
      {
        id: "LONG",
        text: `${"The pipeline's capacity was offered again at noon.\n".repeat(103_000)}Last words`,
      },
      { id: "ARABIC", text: "Signed today.\nهذا العقد مهم." },
      { id: "EMPTY", text: "" },
    ],
  });
  await enterRoom(page, one, room);
  const checks: Record<string, () => Promise<void>> = {
    async LONG() {
      await page.keyboard.type("/last words");
      await expect(page.locator("mark[aria-current]")).toBeInViewport();
      await page.keyboard.press("Escape");
    },
    async ARABIC() {
      await page.getByLabel("Find in the document").fill("هذا");
      const word = (await page.locator("mark").boundingBox())!;
      const column = (await page.getByRole("article").boundingBox())!;
      expect(word.x + word.width).toBeCloseTo(column.x + column.width, 0);
      await page.keyboard.press("Escape");
    },
    EMPTY: () => expect(page.getByText("This document has no text.")).toBeVisible(),
  };
  for (let left = 3; left > 0; left--) {
    await checks[await currentDocumentId(page)]();
    await decideByKey(page, "not_relevant");
  }
  await expect(page.getByText("Every draw has been reviewed")).toBeVisible();
});
