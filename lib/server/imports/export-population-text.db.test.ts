import { afterAll, expect, test } from "vitest";
import { GET } from "@/app/api/v1/counts/[countId]/population-text.jsonl/route";
import { readerOf } from "@/lib/cli/read-imported-documents";
import { listFiles } from "@/lib/intake/list-files";
import { READERS_VERSION } from "@/lib/intake/readers-version";
import { readZip } from "@/lib/report/bundle/read-zip";
import { verifyBundle } from "@/lib/report/verify/verify-bundle";
import { finishCount } from "@/lib/server/counts/course/end-count";
import { db } from "@/lib/server/db/prisma/client";
import { reviewDraws, startTestCount } from "@/test/builders/counts";
import {
  createScratchFolder,
  importCollection,
  readDownload,
  writeCollection,
} from "@/test/builders/reports";
import { callRoute } from "@/test/builders/people";

const scratch = createScratchFolder();
afterAll(scratch.remove);

/** A final count whose import, made by these readers, held a document that the file no longer gives. */
async function countWithReaders(readersVersion: number) {
  const source = scratch.write("documents.jsonl", writeCollection(120));
  const manager = await importCollection(source);
  const { matterId } = manager;
  expect(await db.import.findFirst({ where: { matterId } })).toMatchObject({
    readersVersion: READERS_VERSION,
  });
  await db.import.updateMany({ where: { matterId }, data: { readersVersion } });
  const { id, importId } = await db.document.findFirstOrThrow({ where: { matterId } });
  await db.document.update({ where: { id }, data: { externalId: "users.json#1" } });
  // The roster still has the id from the import.
  await db.roster.deleteMany({ where: { importId } });
  const count = await startTestCount({ manager, budget: 60 });
  const { countId } = count;
  await reviewDraws({ countId, reviewerId: count.actorId });
  await finishCount(count);
  const bundle = await readZip(
    scratch.write("bundle.zip", await readDownload(manager, countId, "bundle.zip")),
  );
  async function verify(file: string) {
    const { verdict, checks } = await verifyBundle(bundle, {
      readDocuments: readerOf([await listFiles(file)]),
    });
    return `${verdict}: ${checks.find((check) => check.id === "documents")!.messages.join(" ")}`;
  }
  return { manager, countId, source, verify };
}

test("files that now read differently leave a released count incomplete, and the population's text verifies it", async () => {
  const { manager, countId, source, verify } = await countWithReaders(1);
  expect(await verify(source)).toMatch(/^incomplete: .*version 1 of the readers.*the population's text/);
  expect(await verify(scratch.write("other.jsonl", writeCollection(100)))).toMatch(
    /^failed: The documents lack/,
  );

  const text = await (await callRoute(GET, { as: manager, params: { countId } })).text();
  expect(await verify(scratch.write("text.jsonl", text))).toMatch(/^verified: All 120 documents/);
  const changed = text.replace(/"text":"[^"]*"/g, '"text":"Other words"');
  expect(await verify(scratch.write("text.jsonl", changed))).toMatch(/^failed/);
  expect(await verify(scratch.write("text.jsonl", text.slice(0, -9)))).toMatch(
    /^failed: Line 121 .* cut short/,
  );
  const logged = await db.auditEvent.findMany({ where: { type: "count.population_text_downloaded" } });
  expect(logged).toMatchObject([{ actorId: manager.actor.id, data: { countId, documents: 120 } }]);
});

test("under this release's readers, the same mismatch fails", async () => {
  const { source, verify } = await countWithReaders(READERS_VERSION);
  expect(await verify(source)).toMatch(/^failed: The documents lack 1 of/);
});
