/** Key press to painted document, in a browser on a slow link: over the demo's real messages, and over PDF and TIFF files. */
import { availableParallelism, loadavg } from "node:os";
import { chromium } from "@playwright/test";
import { Command, InvalidArgumentError, Option } from "commander";
import { openPageAs } from "@/e2e/support/people";
import { startCount } from "@/lib/server/counts/start/start-count";
import { disconnect } from "@/lib/server/db/pools";
import { db } from "@/lib/server/db/prisma/client";
import { loadCorpus } from "@/lib/server/demo/corpus";
import { createDemo } from "@/lib/server/demo/create-demo";
import { findBrowser } from "@/scripts/find-browser.js";
import { addDocuments } from "@/test/builders/documents";
import { addMember, createMatter, createUser } from "@/test/builders/people";
import { TallymarkProcess, waitFor } from "@/test/tallymark-process";
import { percentile } from "../scale/timing";
import { buildPagedDocuments } from "./paged-files";
import { type Timing, timeSitting } from "./stopwatch";

const TARGETS = { document: 100, firstPage: 300 };

function parseCount(text: string): number {
  if (!/^[1-9]\d{0,3}$/.test(text)) throw new InvalidArgumentError("Give a whole number from 1 to 9999.");
  return Number(text);
}

const { only, reviews, files, delay, pause, filePause } = new Command("npm run bench -- review")
  .addOption(new Option("--only <part>", "run one part").choices(["mail", "pages"]))
  .option("--reviews <n>", "how many messages to decide", parseCount, 300)
  .option("--files <n>", "how many PDF and TIFF files to decide", parseCount, 80)
  .option("--delay <ms>", "added to every request", parseCount, 150)
  .option("--pause <ms>", "reading time, once a message can be decided", parseCount, 250)
  .option("--file-pause <ms>", "reading time, once a file's first page is there", parseCount, 1000)
  .parse()
  .opts<{ only?: string; reviews: number; files: number; delay: number; pause: number; filePause: number }>();

function report(what: string, timings: Timing[], measure: keyof typeof TARGETS): void {
  const times = timings.map((timing) => timing[measure] ?? Infinity);
  const [median, p95, slowest] = [0.5, 0.95, 1].map((share) => Math.round(percentile(times, share)));
  console.log(
    `${what}, ${times.length} decisions: median ${median} ms, 95th percentile ${p95} ms, slowest ${slowest} ms. ` +
      `The target of ${TARGETS[measure]} ms is ${p95 <= TARGETS[measure] ? "met" : "missed"}.`,
  );
}

async function review(
  matterId: string,
  actorId: string,
  sitting: Omit<Parameters<typeof timeSitting>[1], "url" | "delay">,
): Promise<Timing[]> {
  const terms = ["unsubscribe", "remov*", "free", "offer*", "mailing list"];
  const countId = await startCount({
    matterId,
    actorId,
    input: {
      question: "Is this message unsolicited?",
      budget: sitting.reviews + 1,
      highlightTerms: [{ colour: "yellow", terms }],
    },
  });
  const page = await openPageAs(browser, await addMember(matterId, "reviewer"));
  const timings = await timeSitting(page, { ...sitting, delay, url: `${server.url}/review/${countId}` });
  const saved = await db.decision.count({ where: { countId } });
  if (saved !== sitting.reviews) throw new Error(`Of ${sitting.reviews} key presses, ${saved} were saved.`);
  await page.close();
  return timings;
}

async function reviewMail(): Promise<void> {
  const corpus = await loadCorpus();
  const manager = await createUser({ isAdmin: true });
  const matterId = await createDemo(manager);
  await waitFor("the demo", () => db.count.count({ where: { matterId } }), 600_000);
  const keyFor = (id: string): string => (corpus.get(id)?.isSpam ? "r" : "n");
  report(
    "Mail, to the painted document",
    await review(matterId, manager.id, { reviews, pause, keyFor, hasPages: false }),
    "document",
  );
}

async function reviewPages(): Promise<void> {
  const { matterId, actor } = await createMatter();
  await addDocuments(matterId, await buildPagedDocuments(files + 1));
  const timings = await review(matterId, actor.id, {
    reviews: files,
    pause: filePause,
    keyFor: () => "n",
    hasPages: true,
  });
  report("PDF and TIFF, to the painted document", timings, "document");
  report("PDF and TIFF, to the first page", timings, "firstPage");
  for (const kind of [...new Set(timings.map(({ id }) => id.split(":")[0]))].sort())
    report(
      `  ${kind}`,
      timings.filter(({ id }) => id.startsWith(`${kind}:`)),
      "firstPage",
    );
}

const server = await new TallymarkProcess({ echo: true }).start();
process.env.DATABASE_URL = server.databaseUrl;
const browser = await chromium.launch({ executablePath: findBrowser() });
try {
  console.log(`From a key press, with ${delay} ms of network delay:`);
  if (only !== "pages") await reviewMail();
  if (only !== "mail") await reviewPages();
  console.log(`${availableParallelism()} cores, load average ${loadavg()[0].toFixed(1)}.`);
} finally {
  await browser.close();
  await disconnect();
  await server.dispose();
}
