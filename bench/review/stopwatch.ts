import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "@playwright/test";
import { currentDocumentId, expectAllSaved } from "@/e2e/support/review";

/** From the key that decided one document until the next was painted. */
export interface Timing {
  id: string;
  /** Its headers, with its text or its view. */
  document: number;
  firstPage?: number;
}

interface Sitting {
  url: string;
  reviews: number;
  delay: number;
  pause: number;
  hasPages: boolean;
  keyFor(documentId: string): string;
}

/** Runs in the page. A message posted from an animation frame is handled once that frame has been painted. */
const STOPWATCH = `{
  const shown = (inside) => document.querySelector("[data-draw-id]:has(" + inside + ")")?.dataset.documentId;
  window.timings = [];
  addEventListener("keydown", ({ timeStamp }) => {
    const [decided, timing] = [shown("article"), {}];
    timings.push(timing);
    for (const [name, inside] of [["document", "article"], ["firstPage", "[data-page='1'] canvas"]]) {
      requestAnimationFrame(function check() {
        if (timings.at(-1) !== timing) return;
        if (!shown(inside) || shown(inside) === decided) return requestAnimationFrame(check);
        timing.id = shown(inside);
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => (timing[name] = performance.now() - timeStamp);
        port2.postMessage(null);
      });
    }
  }, true);
}`;

/** Decides `reviews` documents by their keys, and times the one that follows each. */
export async function timeSitting(
  page: Page,
  { url, reviews, delay, pause, hasPages, keyFor }: Sitting,
): Promise<Timing[]> {
  const network = await page.context().newCDPSession(page);
  await network.send("Network.enable");
  await network.send("Network.emulateNetworkConditions", {
    offline: false,
    latency: delay,
    downloadThroughput: -1,
    uploadThroughput: -1,
  });
  await page.addInitScript(STOPWATCH);
  await page.goto(url);
  for (let done = 0; done <= reviews; done++) {
    const id = await currentDocumentId(page);
    if (hasPages) await page.locator("[data-page='1'] canvas").waitFor({ timeout: 60_000 });
    await sleep(pause);
    if (done < reviews) await page.keyboard.press(keyFor(id));
  }
  await expectAllSaved(page);
  const timings = await page.evaluate<Timing[]>("timings");
  const timed = timings.filter(({ document, firstPage }) => document && (firstPage || !hasPages));
  if (timed.length !== reviews) throw new Error(`Of ${reviews} key presses, ${timed.length} were timed.`);
  return timings;
}
