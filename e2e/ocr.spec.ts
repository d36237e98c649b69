import type { OcrProgress } from "@/lib/server/ocr/get-progress";
import { ApiClient } from "@/test/api-client";
import { scanOf, tiffOf } from "@/test/builders/scans";
import { waitFor } from "@/test/tallymark-process";
import { listDescendants, waitUntilGone } from "./operations/processes";
import { expectAccessible } from "./support/accessibility";
import { expect, SLOW, test } from "./support/fixtures";

const PAGES = ["first", "second", "third", "fourth"].map(
  (place) => `The ${place} turbine warranty was withdrawn`,
);

test(
  "scans are read after their import, through a pause and a kill, and are then found and marked",
  SLOW,
  async ({ page, startServer }) => {
    // OCR yields to everything else that the machine is doing.
    test.slow();
    // A server of its own, since a worker reads every matter's scans.
    const server = await startServer({ env: { TALLYMARK_OCR: "1" } });
    const api = await ApiClient.setUp(server.setupUrl);
    await page.context().addCookies(
      api.headers.cookie.split("; ").map((cookie) => {
        const [name, value] = cookie.split("=");
        return { name, value, url: server.url };
      }),
    );
    const { id: matterId } = await api.post("/matters", { name: "Faxes" });
    const progress = `/matters/${matterId}/ocr`;
    await api.send("PATCH", progress, { paused: true });

    const scans = await Promise.all(PAGES.map((text) => scanOf(text)));
    const files = Object.entries({ "fax.tif": await tiffOf(scans), "torn.png": scans[0].subarray(0, 30) });
    const listed = files.map(([name, bytes]) => ({ name, size: bytes.length }));
    const { id } = await api.post(`/matters/${matterId}/imports`, { name: "Volume 1", files: listed });
    await api.upload(id, Buffer.concat(files.map(([, bytes]) => bytes)));
    await api.post(`/imports/${id}/start`);

    await page.goto(`${server.url}/matters/${matterId}/imports`);
    const card = page.locator("section", { has: page.getByRole("heading", { name: "Scanned pages" }) });
    await expect(card).toContainText("2 files still to be checked for scans");
    await expect(card).toContainText("Paused");
    await card.getByRole("button", { name: "Resume" }).click();

    await waitFor(
      "the pages to be found",
      async () => (await api.get<OcrProgress>(progress)).filesToCheck === 0,
    );
    const family = listDescendants(server.child.pid!);
    const [worker, recogniser] = [/worker \(ocr/, /recogniser\.js/].map(
      (title) => family.find((each) => title.test(each.title))!.pid,
    );
    process.kill(worker, "SIGKILL");
    await waitUntilGone([worker, recogniser]);

    await expect(card).toContainText("4 pages read · 1 document has recognised text", { timeout: 120_000 });
    await card.getByText("1 page or file could not be read").click();
    await expect(card.getByRole("listitem")).toContainText("torn.png, page 1: The file is damaged");
    await expectAccessible(page);

    await page.goto(`${server.url}/matters/${matterId}/documents`);
    await page.getByLabel("Search the documents").click();
    await page.getByLabel("Search the documents").fill("warranty");
    await page.getByLabel("Search the documents").press("Enter");
    await expect(page.getByRole("link", { name: "torn.png" })).toBeHidden();
    await expect(page.getByRole("link", { name: "fax.tif" })).toBeVisible();
    await page.getByRole("link", { name: "fax.tif" }).click();
    await page.getByRole("button", { name: "OCR text" }).click();
    await expect(
      page.getByText(/Text recognised by OCR from 4 scanned pages, with \d+% confidence/),
    ).toBeVisible();
  },
);
