import { extractText } from "unpdf";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { GET as getBundle } from "@/app/api/v1/counts/[countId]/bundle.zip/route";
import { GET as getSummary } from "@/app/api/v1/counts/[countId]/report/route";
import { listFiles } from "@/lib/intake/list-files";
import { readUpload } from "@/lib/intake/read-upload";
import { sha256 } from "@/lib/record/chain";
import { type DownloadName, DOWNLOADS } from "@/lib/report/downloads";
import { verifyBundle } from "@/lib/report/verify/verify-bundle";
import { abandonCount, finishCount } from "@/lib/server/counts/course/end-count";
import { db } from "@/lib/server/db/prisma/client";
import type { MatterAccess } from "@/lib/server/matters/permissions";
import { reviewDraws, startTestCount } from "@/test/builders/counts";
import { addDocuments } from "@/test/builders/documents";
import { addMember, callRoute, createMatter } from "@/test/builders/people";
import {
  createScratchFolder,
  importCollection,
  readCsv,
  readDownload,
  runEventfulCount,
  SECRETS,
  unzip,
  writeCollection,
} from "@/test/builders/reports";
import { editLines } from "@/test/forge-bundle";
import { getReportSummary } from "./get-report";

const FILES = Object.keys(DOWNLOADS) as DownloadName[];
const scratch = createScratchFolder();
let count: Awaited<ReturnType<typeof runEventfulCount>>;
let observer: MatterAccess;
let full: Record<DownloadName, Buffer>;

async function downloadAll(access: MatterAccess, countId: string) {
  const files = {} as Record<DownloadName, Buffer>;
  for (const file of FILES) files[file] = await readDownload(access, countId, file);
  return files;
}

const readPages = async (bytes: Buffer) =>
  (await extractText(new Uint8Array(bytes))).text.map((page) => page.replace(/\s+/g, " "));

/** Whatever a determined reader could get out of a download. */
async function readEverything(file: string, bytes: Buffer) {
  if (file.endsWith(".pdf")) return (await readPages(bytes)).join(" ") + bytes.toString("latin1");
  return /zip|xlsx/.test(file) ? [...(await unzip(bytes)).values()].join("\n") : bytes.toString();
}

async function importBack(name: string, bytes: Buffer) {
  const items = [];
  for await (const item of readUpload(await listFiles(scratch.write(name, bytes)))) items.push(item);
  expect(items.filter(({ type }) => type === "refusal")).toEqual([]);
  return items.flatMap((item) => (item.type === "document" ? [item.document] : []));
}

beforeAll(async () => {
  count = await runEventfulCount(await importCollection(scratch.write("documents.jsonl", writeCollection())));
  observer = await addMember(count.matterId, "observer");
  full = await downloadAll(count.manager, count.countId);
});
afterAll(scratch.remove);

describe("a final count", () => {
  test("has a PDF that tells its whole story, with its fingerprint and number on every page", async () => {
    const pages = await readPages(full["report.pdf"]);
    const fingerprint = sha256((await unzip(full["bundle.zip"])).get("manifest.json")!);
    pages.forEach((page, at) => expect(page).toContain(`${fingerprint} Page ${at + 1} of ${pages.length}`));

    for (const page of pages) expect(page.replaceAll(" ", "")).toContain("CONFIDENTIAL");

    const text = pages.join(" ");
    const { seed, seedHash } = await db.count.findUniqueOrThrow({ where: { id: count.countId } });
    const draws = await db.draw.findMany({ where: { countId: count.countId } });
    const tally = (outcome: string) => draws.filter((draw) => draw.outcome === outcome).length;
    const told = [
      ...[
        seed,
        seedHash,
        sha256(writeCollection()),
        "Pipeline matter",
        "Count bids.",
        "Count bids and tariffs.",
      ],
      "Size of the sample 60 reviews",
      `Total 90 ${tally("relevant")} ${tally("not_relevant")} 1 0`,
      // If the seed picks that document for a second review, the call in force is a manager's ruling.
      "which counts as not relevant; if it were relevant, the figure would be",
      "It excludes reviewer error",
      "1 first call from not relevant to relevant",
      ...["Extended from 60 reviews to 90 reviews", "The parties agreed on more.", "Tariffs were in doubt."],
      ...["Is it about gas?", "The question was too wide.", "Withdrawn", "Flagged as privileged"],
      ...SECRETS.names,
      ...readCsv(full["decisions.csv"]).map((row) => `${row.draw} ${row.document_id}`),
    ];
    expect(told.filter((words) => !text.includes(words))).toEqual([]);
    expect(text).not.toMatch(/provisional|simulated/i);
  });

  test("gives the same bytes a year later, after renames, an import, another count and downloads", async () => {
    await db.matter.update({ where: { id: count.matterId }, data: { name: "Renamed" } });
    await db.user.update({ where: { id: count.reviewerId }, data: { name: "Renamed" } });
    await addDocuments(count.matterId, [{ id: "late", text: "More" }]);
    await startTestCount({ manager: count.manager, method: "srs" });
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 366 * 24 * 3600 * 1000 });
    vi.stubEnv("TZ", "Asia/Tokyo");
    const later = await downloadAll(count.manager, count.countId).finally(() =>
      vi.useRealTimers().unstubAllEnvs(),
    );
    expect(FILES.filter((file) => !later[file].equals(full[file]))).toEqual([]);
  });

  test("has a CSV whose calls are those in the database, and whose notes stay text", async () => {
    const rows = readCsv(full["decisions.csv"]);
    const draws = await db.draw.findMany({ where: { countId: count.countId }, orderBy: { position: "asc" } });
    expect(rows.map((row) => [row.outcome, Number(row.probability)])).toEqual(
      draws.map((draw) => [draw.outcome, draw.probability]),
    );
    expect(
      rows
        .map(({ note }) => note)
        .filter(Boolean)
        .sort(),
    ).toEqual(["'=1+1", ...SECRETS.notes.slice(1)].sort());
    const history = readCsv(full["history.csv"]);
    expect(history).toHaveLength(await db.decision.count({ where: { countId: count.countId } }));
    expect(history.filter((row) => row.in_force === "yes")).toHaveLength(90);
  });

  test("has a workbook that keeps zeros and holds no formula", async () => {
    const sheet = (await unzip(full["decisions.xlsx"])).get("xl/worksheets/sheet1.xml")!.toString();
    const [{ document_id: id, probability }] = readCsv(full["decisions.csv"]);
    expect(id).toMatch(/^00\d{3}$/);
    for (const text of [id, "=1+1", SECRETS.notes[2]])
      expect(sheet).toContain(`t="inlineStr"><is><t xml:space="preserve">${text}</t>`);
    expect(sheet).toContain(`<v>${probability}</v>`);
    expect(sheet).not.toContain("<f>");
  });

  test("has an overlay that our own importer reads back", async () => {
    const overlay = full["overlay.dat"];
    expect([...overlay.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    expect(overlay.toString().match(/\r\n|[\r\n]/g)).toEqual(Array(91).fill("\r\n"));
    const read = await importBack("overlay.dat", overlay);
    expect(
      read.map(({ id, metadata }) => [id, metadata["Tallymark Decision"].toLowerCase().replace(" ", "_")]),
    ).toEqual(readCsv(full["decisions.csv"]).map((row) => [row.document_id, row.outcome]));
    expect(JSON.stringify(read)).toContain(SECRETS.notes[3]);
  });
});

describe("the shareable edition", () => {
  test("is what an observer gets, and holds no text, note, privilege flag, name or search term", async () => {
    const secrets = [
      ...SECRETS.names,
      "withhold",
      SECRETS.notes[3],
      SECRETS.searchTerm,
      SECRETS.text,
      "privileged",
    ];
    const find = async (files: Record<string, Buffer>) => {
      let everything = "";
      for (const [file, bytes] of Object.entries(files)) everything += await readEverything(file, bytes);
      return secrets.filter((secret) => everything.toLowerCase().includes(secret.toLowerCase()));
    };
    const shareable = await downloadAll(observer, count.countId);
    expect(await find(full)).toEqual(secrets);
    expect(await find(shareable)).toEqual([]);

    const { verdict, edition, fingerprint } = await verifyBundle(await unzip(shareable["bundle.zip"]));
    expect([verdict, edition]).toEqual(["verified", "shareable"]);
    expect((await readPages(full["report.pdf"])).join()).toContain(fingerprint);
  });

  test("cannot be checked against documents", async () => {
    const bundle = await unzip(await readDownload(observer, count.countId, "bundle.zip"));
    const { verdict, checks } = await verifyBundle(bundle, { readDocuments: () => [] });
    expect([verdict, checks.at(-1)!.messages[0]]).toEqual([
      "incomplete",
      expect.stringContaining("needs the full edition"),
    ]);
  });
});

test("a download is logged on the matter's chain, and a refused one is not", async () => {
  const params = { countId: count.countId };
  const guest = await addMember(count.matterId, "observer");
  const reviewer = await addMember(count.matterId, "reviewer");
  expect((await callRoute(getBundle, { as: guest, params, query: { edition: "full" } })).status).toBe(403);
  expect((await callRoute(getBundle, { as: reviewer, params })).status).toBe(403);
  const response = await callRoute(getBundle, { as: guest, params });
  expect(response.headers.get("content-disposition")).toMatch(/count-\w{8}-bundle-shareable\.zip/);
  const fingerprint = sha256((await unzip(Buffer.from(await response.arrayBuffer()))).get("manifest.json")!);

  const where = { type: "count.downloaded", actorId: { in: [guest.actor.id, reviewer.actor.id] } };
  expect(await db.auditEvent.findMany({ where, select: { chain: true, data: true } })).toEqual([
    {
      chain: `matter:${count.matterId}`,
      data: { ...params, file: "bundle.zip", edition: "shareable", fingerprint },
    },
  ]);
});

test("a running count is stamped, lists its open draws, marks simulated reviews and keeps its seed secret", async () => {
  const manager = await createMatter({ isDemo: true });
  await addDocuments(
    manager.matterId,
    Array.from({ length: 20 }, (_, at) => ({ id: `þ "${at}", ®`, text: `Text ${at}` })),
  );
  const running = await startTestCount({ manager, budget: 12, method: "srs" });
  const { countId, actorId } = running;
  await expect(readDownload(manager, countId, "cells.csv")).rejects.toThrow(/no estimate/);
  await reviewDraws({
    countId,
    reviewerId: actorId,
    limit: 8,
    call: () => ({ outcome: "relevant", simulated: true }),
  });
  const { seed } = await db.count.findUniqueOrThrow({ where: { id: countId } });

  const files = await downloadAll(manager, countId);
  for (const file of FILES) {
    const everything = await readEverything(file, files[file]);
    expect(everything).not.toContain(seed);
    expect(everything).toMatch(/simulated/i);
  }
  const pages = await readPages(files["report.pdf"]);
  for (const page of pages) expect(page.replaceAll(" ", "")).toMatch(/SIMULATEDREVIEWS.*PROVISIONAL/);
  expect(pages.join(" ")).toContain("Round 1: 4 open");
  const decided = readCsv(files["decisions.csv"]).filter(({ outcome }) => outcome !== "open");
  expect((await importBack("overlay.dat", files["overlay.dat"])).map(({ id }) => id)).toEqual(
    decided.map((row) => row.document_id),
  );
  expect(decided).toHaveLength(8);

  const summary = await (await callRoute(getSummary, { as: manager, params: { countId } })).json();
  expect(summary).toMatchObject({ provisional: true, simulated: true, seed: null });
  const { verdict, checks } = await verifyBundle(await unzip(files["bundle.zip"]));
  expect(verdict).toBe("incomplete");
  expect(checks.filter(({ status }) => status !== "passed").map(({ id }) => id)).toEqual([
    "fingerprint",
    "seed",
    "draws",
    "completion",
    "result",
    "documents",
  ]);

  await abandonCount({ ...running, reason: "Enough." });
  expect(
    await readEverything("bundle.zip", await readDownload(manager, countId, "bundle.zip")),
  ).not.toContain(seed);
  expect((await readPages(await readDownload(manager, countId, "report.pdf")))[0]).toContain(
    "abandoned after 8 reviews, and has no result",
  );
});

test("a report names every other count over any of its documents, and no other", async () => {
  const manager = await createMatter();
  await addDocuments(
    manager.matterId,
    ["A", "A", "B", "C"].map((custodian, at) => ({ id: `${at}`, text: `Text ${at}`, custodian })),
  );
  const start = (custodians: string[]) => startTestCount({ manager, method: "srs", scope: { custodians } });
  const [overlapping, , own] = [await start(["A", "B"]), await start(["B"]), await start(["A", "C"])];
  const context = (await unzip(await readDownload(manager, own.countId, "bundle.zip"))).get("context.json")!;
  expect(JSON.parse(context.toString()).otherCounts).toMatchObject([
    { id: overlapping.countId, populationSize: 3, sharedDocuments: 2 },
  ]);
});

test("the shareable edition can leave out each document's tags, and still verifies", async () => {
  const tagged = await startTestCount({ method: "srs", budget: 20, tags: ["Hot", "Unused"] });
  const { countId, manager } = tagged;
  await reviewDraws({
    countId,
    reviewerId: tagged.actorId,
    call: () => ({ outcome: "relevant", tags: ["Hot"] }),
  });
  await finishCount(tagged);
  for (const file of FILES.filter((name) => !/cells|sources/.test(name))) {
    const mentions = async (tags?: "omit") => {
      const bytes = await readDownload(manager, countId, file, "shareable", tags);
      const text =
        file === "report.pdf" ? (await readPages(bytes)).join(" ") : await readEverything(file, bytes);
      return text.split("Hot").length - text.split("Unused").length;
    };
    expect([file, (await mentions()) >= 20, await mentions("omit")]).toEqual([file, true, 0]);
  }

  const [whole, bare] = [
    await unzip(await readDownload(manager, countId, "bundle.zip", "shareable")),
    await unzip(await readDownload(manager, countId, "bundle.zip", "shareable", "omit")),
  ];
  expect(bare.get("events.jsonl")!.toString()).not.toContain("tagsSalt");
  const summary = await getReportSummary({ countId, role: "observer", tags: "omit" });
  expect(summary.tags.map(({ estimate }) => estimate)).toEqual([300, 0]);
  expect((await verifyBundle(bare, { fingerprint: summary.fingerprint })).verdict).toBe("verified");
  const retagged = editLines<{ data: { tags?: string[] } }>(whole, "events.jsonl", (events) => {
    events.at(-2)!.data.tags = ["Unused"];
  });
  expect((await verifyBundle(retagged)).checks.find(({ id }) => id === "chain")!.status).toBe("failed");
  await expect(readDownload(manager, countId, "bundle.zip", "full", "omit")).rejects.toThrow(
    "Only the shareable",
  );
});
