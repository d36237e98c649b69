/** Key press to painted document, in a browser on a slow link, over the demo's real messages. */
import { availableParallelism, loadavg } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium, type Page } from "@playwright/test";
import { Command, InvalidArgumentError } from "commander";
import { openPageAs } from "@/e2e/support/people";
import { currentDocumentId, expectAllSaved } from "@/e2e/support/review";
import { startCount } from "@/lib/server/counts/start/start-count";
import { disconnect } from "@/lib/server/db/pools";
import { db } from "@/lib/server/db/prisma/client";
import { loadCorpus } from "@/lib/server/demo/corpus";
import { createDemo } from "@/lib/server/demo/create-demo";
import { findBrowser } from "@/scripts/find-browser.js";
import { addMember, createUser } from "@/test/builders/people";
import { TallymarkProcess, waitFor } from "@/test/tallymark-process";
import { percentile } from "../scale/timing";

const TARGET_MILLISECONDS = 100;

/** Runs in the page. A message posted from an animation frame is handled once that frame has been painted. */
const STOPWATCH = `{
  const shownDraw = () => document.querySelector("[data-draw-id]:has(article)")?.dataset.drawId;
  window.paintTimes = [];
  addEventListener("keydown", ({ timeStamp }) => {
    const decided = shownDraw();
    requestAnimationFrame(function check() {
      if (!shownDraw() || shownDraw() === decided) return requestAnimationFrame(check);
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => paintTimes.push(performance.now() - timeStamp);
      port2.postMessage(null);
    });
  }, true);
}`;

function parseCount(text: string): number {
  if (!/^[1-9]\d{0,3}$/.test(text)) throw new InvalidArgumentError("Give a whole number from 1 to 9999.");
  return Number(text);
}

const { reviews, delay, pause } = new Command("npm run bench -- review")
  .option("--reviews <n>", "how many documents to decide", parseCount, 300)
  .option("--delay <ms>", "added to every request", parseCount, 150)
  .option("--pause <ms>", "reading time, once a document can be decided", parseCount, 250)
  .parse()
  .opts<{ reviews: number; delay: number; pause: number }>();

async function review(page: Page, url: string): Promise<number[]> {
  const corpus = await loadCorpus();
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
  for (let done = 0; done < reviews; done++) {
    const id = await currentDocumentId(page);
    await sleep(pause);
    await page.keyboard.press(corpus.get(id)?.isSpam ? "r" : "n");
  }
  await currentDocumentId(page);
  await expectAllSaved(page);
  return page.evaluate<number[]>("paintTimes");
}

const server = await new TallymarkProcess({ echo: true }).start();
process.env.DATABASE_URL = server.databaseUrl;
const browser = await chromium.launch({ executablePath: findBrowser() });
try {
  const manager = await createUser({ isAdmin: true });
  const matterId = await createDemo(manager);
  await waitFor("the demo", () => db.count.count({ where: { matterId } }), 600_000);
  const countId = await startCount({
    matterId,
    actorId: manager.id,
    input: {
      question: "Is this message unsolicited?",
      budget: reviews + 1,
      highlightTerms: [
        { colour: "yellow", terms: ["unsubscribe", "remov*", "free", "offer*", "mailing list"] },
      ],
    },
  });
  const page = await openPageAs(browser, await addMember(matterId, "reviewer"));
  const times = await review(page, `${server.url}/review/${countId}`);
  const saved = await db.decision.count({ where: { countId } });
  if (times.length !== reviews || saved !== reviews) {
    throw new Error(`Of ${reviews} key presses, ${times.length} were timed and ${saved} saved.`);
  }
  const [median, p95, slowest] = [0.5, 0.95, 1].map((share) => Math.round(percentile(times, share)));
  console.log(
    `Key press to painted document, ${reviews} decisions, ${delay} ms of network delay:\n` +
      `median ${median} ms, 95th percentile ${p95} ms, slowest ${slowest} ms (decision ${times.indexOf(Math.max(...times)) + 1}). ` +
      `The target of ${TARGET_MILLISECONDS} ms is ${p95 <= TARGET_MILLISECONDS ? "met" : "missed"}.\n` +
      `${availableParallelism()} cores, load average ${loadavg()[0].toFixed(1)}.`,
  );
} finally {
  await browser.close();
  await disconnect();
  await server.dispose();
}
