import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import type { Page } from "@playwright/test";
import { buildNative, type DocumentSketch } from "@/test/builders/documents";
import { faxOf } from "@/test/builders/pictures";
import * as files from "@/test/builders/viewable";
import { expectAccessible } from "../support/accessibility";
import { expect as usualExpect, test } from "../support/fixtures";
import { currentDocumentId, decideByKey, expectAllSaved } from "../support/review";
import { enterRoom, listDecisions, setUpCount } from "./set-up";

/** The first views wait for their renderers to start, which is slow on a busy machine. */
const expect = usualExpect.configure({ timeout: 60_000 });

function fileOf(name: string, content: string | Buffer, text = ""): DocumentSketch {
  return { id: name, fileName: name, text, contentHash: name, native: buildNative(name, content) };
}

/** Checks each document as it comes, and decides it by a key that is pressed after a click in the viewer. */
async function reviewEach(page: Page, checks: Record<string, () => Promise<void>>) {
  for (let left = Object.keys(checks).length; left > 0; left--) {
    const id = await currentDocumentId(page);
    await test.step(id, checks[id]);
    await page.getByRole("region", { name: "Document" }).click({ position: { x: 400, y: 300 } });
    await decideByKey(page, "relevant");
  }
  await expectAllSaved(page);
}

/** The share of the pixels in a page's second row that are dark. See `faxOf`. */
function measureBar(page: Page, number: number) {
  return page.locator(`[data-page="${number}"] canvas`).evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext("2d")!.getImageData(0, 1, canvas.width, 1);
    return data.filter((value, at) => at % 4 === 0 && value < 128).length / canvas.width;
  });
}

test("each kind of file opens in its own view, with the count's highlights", async ({ page }) => {
  const fax = buildNative("fax.tif", await faxOf(3, { width: 1000, height: 1300 }));
  const pdf = await files.pagedPdfOf(30, (number) => (number === 27 ? "Above the cap" : `Sheet ${number}`));
  const { countId, room, one } = await setUpCount({
    highlightTerms: [{ colour: "pink", terms: ["the cap"] }],
    documents: [
      fileOf("a.pdf", pdf, "Sheet 1"),
      fileOf("a.eml", await files.htmlMailOf(`${files.PRICE_TABLE}<img src="cid:logo">`), "We will not sell"),
      fileOf("a.xlsx", files.workbookOf()),
      fileOf("a.docx", await files.wordFileOf(files.REVISED_CONTRACT)),
      fileOf("a.pptx", await files.slidesOf([{ words: "The plan", notes: "Say little" }])),
      fileOf("a.dwg", "AC1027\0\0\0\x01\x02"),
      {
        id: "ACME1",
        text: "",
        pages: [1, 2].map((frame) => ({ label: `ACME${frame}`, file: fax, frame, isPdf: false, turns: 0 })),
      },
    ],
  });
  await enterRoom(page, one, room);
  const shown = page.getByRole("region", { name: "Document" });
  const widthOf = async () => (await shown.locator("canvas").first().boundingBox())!.width;
  await reviewEach(page, {
    async "a.pdf"() {
      await expect(page.getByText("1 hit", { exact: true })).toBeVisible();
      const width = await widthOf();
      await page.keyboard.press("+");
      await expect.poll(widthOf).toBeCloseTo(width * 1.25, 0);
      await page.keyboard.type("-j");
      await expect(shown.locator('[data-page="27"] mark[data-colour=pink]')).toBeInViewport();
      await page.keyboard.type("/sheet 12");
      await expect(shown.locator('[data-page="12"] mark')).toBeInViewport();
      await expect(shown.getByRole("img", { name: "Page 12 of 30" })).toBeVisible();
      await page.keyboard.press("Escape");
    },
    async "a.eml"() {
      await expect(shown.locator("s")).toHaveCSS("text-decoration-line", "line-through");
      await expect(shown.getByRole("cell")).toHaveText(["14", "", "250"]);
      await expect(shown.locator("mark")).toHaveText("the cap");
      await expect(shown.locator("img")).toHaveJSProperty("naturalWidth", 24);
      await page.keyboard.press("t");
      await expect(shown.getByRole("table")).toHaveCount(0);
      await page.keyboard.press("t");
      await expect(shown.getByRole("table")).toBeVisible();
    },
    async "a.xlsx"() {
      await expect(shown.getByRole("columnheader")).toHaveText(["A", "B hidden", "C"]);
      await expect(shown.getByRole("rowheader")).toHaveText(["1", "2", "3 hidden"]);
      await expect(shown.getByText("Desk: Above the cap")).toBeVisible();
      await expectAccessible(page);
      await shown.getByRole("tab", { name: "Private hidden" }).click();
      await expect(shown.getByText("Side deal")).toBeVisible();
    },
    async "a.docx"() {
      await expect(shown.locator("del")).toHaveCSS("text-decoration-line", "line-through");
      await expect(shown.getByRole("cell", { name: "250" })).toBeVisible();
    },
    "a.pptx": () => expect(shown).toContainText(/Slide 1 of 1The plan.*Say little/),
    async "a.dwg"() {
      await expect(shown.getByText("There is no viewer for .dwg files.")).toBeVisible();
      await expect(shown.getByRole("link", { name: "Download", exact: true })).toBeVisible();
    },
    async ACME1() {
      expect(await measureBar(page, 1)).toBeCloseTo(0.2, 1);
      await page.keyboard.press("o");
      const first = shown.locator("canvas").first();
      await expect
        .poll(() => first.boundingBox().then((box) => box!.width / box!.height))
        .toBeCloseTo(1.3, 1);
      expect(await measureBar(page, 2)).toBeCloseTo(0.3, 1);
    },
  });
  expect(await listDecisions(countId)).toHaveLength(7);
});

test("the other side's files run nothing, fetch nothing, cover nothing and stop nothing", async ({
  page,
}) => {
  let calls = 0;
  const listener = createServer((socket) => {
    calls++;
    socket.destroy();
  });
  await once(listener.listen(0, "127.0.0.1").unref(), "listening");
  const host = `http://127.0.0.1:${(listener.address() as AddressInfo).port}`;
  const { countId, room, one } = await setUpCount({
    documents: [
      fileOf("a.eml", await files.htmlMailOf(files.hostileHtml(host))),
      fileOf("a.pdf", files.hostilePdf(host)),
      fileOf("endless.pdf", files.endlessPdf(), "The text of a file that never ends"),
      fileOf("broken.pdf", "%PDF-1.7 and no more"),
    ],
  });
  const requests: string[] = [];
  page.context().on("request", (request) => requests.push(request.url()));
  // The policy is the second guard. What it has to stop has got past the first.
  await page.addInitScript(`window.stopped = [];
    addEventListener("securitypolicyviolation", (event) => stopped.push(event.effectiveDirective))`);
  await enterRoom(page, one, room);
  const shown = page.getByRole("region", { name: "Document" });
  await reviewEach(page, {
    async "a.eml"() {
      await expect(shown.getByText("Harmless words here.")).toBeVisible();
      for (const name of ["Far link", "Script link"]) await shown.getByText(name).dispatchEvent("click");
      // A trial click fails on anything that is hidden or covered.
      for (const target of [
        page.getByRole("button", { name: "Not relevant" }),
        shown.getByRole("heading", { name: "a.eml" }),
      ])
        await target.click({ trial: true });
    },
    "a.pdf": () => expect(shown.getByText("Harmless words")).toBeAttached(),
    async "endless.pdf"() {
      await expect(shown.getByText("The text of a file that never ends")).toBeVisible();
      await expect.poll(() => page.workers().length).toBeGreaterThan(0);
    },
    "broken.pdf": () => expect(shown.getByText("The file cannot be shown. It is damaged")).toBeVisible(),
  });
  expect(await listDecisions(countId)).toHaveLength(4);
  await expect.poll(() => page.workers().length).toBe(0);
  expect([page.context().pages().length, new URL(page.url()).pathname]).toEqual([1, room]);
  expect(await page.title()).not.toBe("ran");
  expect(await page.evaluate("stopped")).toEqual([]);
  expect(requests.filter((url) => url.startsWith(host) || url.includes("?own"))).toEqual([]);
  expect(calls).toBe(0);

  // The listener does hear a browser that calls it.
  await page.goto(host).catch(() => {});
  expect(calls).toBeGreaterThan(0);
  listener.close();
});
