import { randomBytes } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { extractFeatures } from "@/lib/scoring";
import { db } from "@/lib/server/db/prisma/client";
import { downloadNative } from "@/lib/server/documents/download-native";
import { getDocument } from "@/lib/server/documents/get-document";
import { streamFeatures } from "@/lib/server/features/stream-features";
import { AppError } from "@/lib/server/errors/app-error";
import { addDocuments, buildDocument, buildNative } from "@/test/builders/documents";
import { createMatter } from "@/test/builders/people";
import { waitFor } from "@/test/tallymark-process";
import { listExceptions } from "./accounting";
import { cancelImport } from "./cancel-import";
import { listImports } from "./get-import";
import { importDocuments } from "./import-documents";

const numbered = (count: number, prefix = "DOC") =>
  Array.from({ length: count }, (_, index) => ({
    id: `${prefix}-${index}`,
    text: `${prefix} ${index.toString(26)} note`,
  }));

async function listCodes(importId: string) {
  const { exceptions } = await listExceptions({ importId, after: 0, limit: 100 });
  return exceptions.map(({ kind, code, externalId }) => [kind, code, externalId]);
}

function listStored(matterId: string) {
  return db.document.findMany({
    where: { matterId },
    select: { externalId: true, familyId: true, parentId: true },
    orderBy: { id: "asc" },
  });
}

/** An import that has written a batch to the database and goes no further until it is told to. */
async function startHeldImport(matterId: string) {
  let release!: (error?: Error) => void;
  const held = new Promise<Error | undefined>((resolve) => (release = resolve));
  async function* documents() {
    yield* numbered(1200).map(buildDocument);
    const error = await held;
    if (error) throw error;
  }
  const outcome = importDocuments({ matterId, name: "Held", documents: documents() }).catch((error) => error);
  const running = await waitFor("progress", async () =>
    (await listImports(matterId)).find(({ itemsRead }) => itemsRead === 1200),
  );
  return { importId: running.id, release, outcome };
}

describe("what is stored", () => {
  it("is exactly what was read", async () => {
    const { matterId, actor } = await createMatter();
    const native = randomBytes(9_500_000);
    const fields = {
      text: `tab\there \\N \\. 合同 😀\n${"é".repeat(2_500_000)}`,
      subject: "",
      from: "a@example.com",
      to: "b@example.com",
      cc: "c@example.com",
      bcc: "d@example.com",
      date: "1969-12-31T23:59:59.123Z",
      custodian: "O'Brien",
      fileName: "x.pdf",
      metadata: { 'a "b"': "\\u0000", 列: "值" },
    };
    const flag = { code: "password", reason: "It has a password." };
    const { documentIds } = await addDocuments(matterId, [
      { id: "00123", ...fields, flag, native: buildNative("x.pdf", native) },
    ]);
    const key = { matterId, documentId: documentIds[0] };
    expect(await getDocument(key)).toMatchObject({ ...fields, externalId: "00123", flag: flag.reason });
    const { fileName, content } = await downloadNative({ ...key, actorId: actor.id });
    expect(fileName).toBe("x.pdf");
    expect((await buffer(content)).equals(native)).toBe(true);
  });

  it("has each document's features, also those that a thread extracted", async () => {
    const { matterId } = await createMatter();
    const sketches = numbered(2100).map((sketch, index) => ({ ...sketch, custodian: `Desk ${index % 7}` }));
    const { documentIds } = await addDocuments(matterId, sketches);
    const isWanted = (_: unknown, index: number) => index % 3 === 0 || index === 2099;
    const streamed = [];
    for await (const bytes of streamFeatures({
      matterId,
      documentIds: documentIds.filter(isWanted),
      version: 1,
    })) {
      streamed.push(bytes.join());
    }
    expect(streamed).toEqual(sketches.filter(isWanted).map((sketch) => extractFeatures(sketch).join()));
    const other = await createMatter();
    await expect(
      streamFeatures({ matterId: other.matterId, documentIds, version: 1 }).next(),
    ).rejects.toThrow("no features");
  });
});

describe("the account", () => {
  it("keeps a copy, passes over a repeat, and refuses an id that is in use", async () => {
    const { matterId } = await createMatter();
    await addDocuments(matterId, [
      { id: "A", text: "one" },
      { id: "B", text: "two" },
    ]);
    const second = await addDocuments(matterId, [
      { id: "A", text: "one" },
      { id: "B", text: "changed" },
      { id: "C", text: "one" },
      { id: "D", text: "new" },
      { id: "E", text: "new" },
    ]);
    expect(second).toMatchObject({ itemsRead: 5, loaded: 1, duplicates: 3, repeats: 1, refused: 1 });
    expect(await listCodes(second.importId)).toEqual([
      ["duplicate", "already_loaded", "A"],
      ["refused", "id_in_use", "B"],
      ["duplicate", "same_content", "C"],
      ["duplicate", "same_content", "E"],
    ]);
    expect((await listStored(matterId)).map(({ externalId }) => externalId)).toEqual([
      "A",
      "B",
      "C",
      "D",
      "E",
    ]);
    expect((await getDocument({ matterId, documentId: second.documentIds[0] })).duplicateOf?.externalId).toBe(
      "A",
    );
  });

  it("keeps a second mailbox of the same name whole, and adds neither twice", async () => {
    const { matterId } = await createMatter();
    const mailbox = (text: string) => [
      { id: "inbox#1", text, idIsGenerated: true },
      { id: "inbox#1/terms.pdf", text: "The same terms", parentId: "inbox#1", idIsGenerated: true },
    ];
    await addDocuments(matterId, mailbox("From the first custodian"));
    await addDocuments(matterId, mailbox("From the second custodian"));
    for (const text of ["From the first custodian", "From the second custodian"]) {
      expect(await addDocuments(matterId, mailbox(text))).toMatchObject({ loaded: 0, repeats: 2 });
    }
    expect((await listStored(matterId)).slice(2)).toEqual([
      { externalId: "inbox#1 (2)", familyId: "inbox#1 (2)", parentId: null },
      { externalId: "inbox#1/terms.pdf (2)", familyId: "inbox#1 (2)", parentId: "inbox#1 (2)" },
    ]);
  });

  it("holds a family together by a value too long to index", async () => {
    const { matterId } = await createMatter();
    const familyId = randomBytes(4000).toString("hex");
    const { documentIds } = await addDocuments(
      matterId,
      numbered(2).map((sketch) => ({ ...sketch, familyId })),
    );
    expect((await getDocument({ matterId, documentId: documentIds[0] })).family).toHaveLength(1);
  });
});

describe.concurrent("an import in progress", () => {
  it("shows no document, and a second import waits for it", async () => {
    const { matterId } = await createMatter();
    const { release, outcome } = await startHeldImport(matterId);
    expect(await listStored(matterId)).toEqual([]);
    const documents = numbered(5).map(buildDocument);
    const second = await importDocuments({ matterId, name: "Second", documents, onWait: () => release() });
    expect(await outcome).toMatchObject({ status: "done", loaded: 1200 });
    expect(second).toMatchObject({ loaded: 0, repeats: 5 });
  });

  it("leaves nothing when it fails", async () => {
    const { matterId } = await createMatter();
    const { release, outcome } = await startHeldImport(matterId);
    release(new AppError("disk_full", "The disk is full."));
    expect(await outcome).toMatchObject({ code: "disk_full" });
    expect(await listImports(matterId)).toMatchObject([
      { status: "failed", error: "The disk is full.", itemsRead: 0 },
    ]);
    expect(await listStored(matterId)).toEqual([]);
  });

  it("leaves nothing when it is cancelled at the last moment", async () => {
    const { matterId, actor } = await createMatter();
    const { importId, release, outcome } = await startHeldImport(matterId);
    await cancelImport({ importId, actorId: actor.id });
    release();
    expect((await outcome).message).toContain("cancelled");
    expect(await listImports(matterId)).toMatchObject([{ status: "cancelled", itemsRead: 0 }]);
    expect(await listStored(matterId)).toEqual([]);
    expect(await db.featureBlock.count({ where: { importId } })).toBe(0);
  });
});
