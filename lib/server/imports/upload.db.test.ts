import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import path from "node:path";
import { spawnSync } from "node:child_process";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { GET as downloadExceptions } from "@/app/api/v1/imports/[importId]/exceptions.csv/route";
import { PUT as putChunk } from "@/app/api/v1/imports/[importId]/upload/route";
import { db } from "@/lib/server/db/prisma/client";
import { callRoute, createMatter } from "@/test/builders/people";
import { runJobs } from "@/test/run-jobs";
import { makeTemporaryFolder, waitFor } from "@/test/tallymark-process";
import { listSources } from "./accounting";
import { addFiles } from "./add-files";
import { cancelImport } from "./cancel-import";
import { createImport } from "./create-import";
import { getImport } from "./get-import";
import { IMPORT_LIMITS } from "./limits";
import { withMatterLoad } from "./load/with-matter-load";
import { correctPreview, getPreview } from "./preview";
import { receiveChunk } from "./receive-chunk";
import { runImport } from "./run-import";
import { startImport } from "./start-import";

const CSV = "id,text\n1,Café one\n2,Two\n";
const temporary = makeTemporaryFolder();
beforeAll(() => void vi.stubEnv("TMPDIR", temporary));
afterAll(() => {
  vi.unstubAllEnvs();
  rmSync(temporary, { recursive: true });
});
const listSpools = () => readdirSync(temporary).filter((name) => name.startsWith("tallymark-import-"));

async function announce(contents: Record<string, string>, given?: Awaited<ReturnType<typeof createMatter>>) {
  const manager = given ?? (await createMatter());
  const files = Object.entries(contents).map(([name, text]) => ({ name, size: Buffer.byteLength(text) }));
  const request = {
    matterId: manager.matterId,
    actorId: manager.actor.id,
    name: "Upload",
    files,
    resumeKey: "key",
  };
  const { id: importId } = await createImport(request);
  return { ...request, manager, importId, bytes: Buffer.from(Object.values(contents).join("")) };
}

async function upload(...args: Parameters<typeof announce>) {
  const announced = await announce(...args);
  await receiveChunk({ ...announced, offset: 0 });
  return announced;
}

async function load(uploaded: Parameters<typeof startImport>[0]) {
  await startImport(uploaded);
  await runJobs();
  return getImport(uploaded.importId);
}

async function readTexts(matterId: string) {
  return (await db.document.findMany({ where: { matterId }, orderBy: { id: "asc" } })).map(
    ({ text }) => text,
  );
}

describe("an upload", () => {
  it("survives repeated, overlapping and early chunks, and is cut back into its files", async () => {
    const contents = { "a.csv": CSV, "empty.csv": "", "../../b.csv": "id,text\n3,Three\n" };
    const announced = await announce(contents);
    const { importId, matterId, bytes } = announced;
    const send = (offset: number, end?: number) =>
      receiveChunk({ importId, offset, bytes: bytes.subarray(offset, end) });
    await send(0, 14);
    await send(0, 14);
    await expect(send(20)).rejects.toThrow("Only 14 bytes");
    await expect(startImport(announced)).rejects.toThrow("not finished uploading");
    expect(await createImport(announced)).toMatchObject({ id: importId, received: 14 });
    await send(10, 30);
    expect(await send(30)).toMatchObject({ status: "uploaded" });

    expect(await load(announced)).toMatchObject({ status: "done", loaded: 4 });
    expect((await readTexts(matterId)).sort()).toEqual(["", "Café one", "Three", "Two"]);
    expect(
      (await listSources({ importId, after: 0, limit: 10 })).sources.map(({ name, sha256 }) => [
        name,
        sha256,
      ]),
    ).toEqual(
      Object.entries(contents).map(([name, text]) => [name, createHash("sha256").update(text).digest("hex")]),
    );
    expect(await db.storedFile.count({ where: { matterId, name: "Upload" } })).toBe(0);
    expect(listSpools()).toEqual([]);
  });

  it("takes more files once, however often they are announced", async () => {
    const { importId } = await announce({ "a.csv": CSV });
    const more = { importId, position: 1, files: [{ name: "b.csv", size: 5 }] };
    await addFiles(more);
    expect(await addFiles(more)).toMatchObject({ fileCount: 2, size: Buffer.byteLength(CSV) + 5 });
    await expect(addFiles({ ...more, position: 3 })).rejects.toThrow("2 files so far");
  });

  it("is refused past its limits before any byte is stored", async () => {
    const announced = await announce({ "a.csv": CSV });
    const { importId, manager } = announced;
    const files = [{ name: "huge.pst", size: IMPORT_LIMITS.uploadBytes + 1 }];
    await expect(createImport({ ...announced, resumeKey: undefined, files })).rejects.toMatchObject({
      code: "too_large",
    });
    const put = (size: number) =>
      callRoute(putChunk, { as: manager, method: "PUT", params: { importId }, body: Buffer.alloc(size) });
    expect((await put(IMPORT_LIMITS.chunkBytes + 1)).status).toBe(413);
    expect((await put(100)).status).toBe(400);
    expect(await db.import.findMany({ where: { matterId: manager.matterId } })).toMatchObject([
      { received: 0n },
    ]);
  });

  it("is deleted when its import is cancelled", async () => {
    const uploaded = await upload({ "a.csv": CSV });
    await runJobs();
    expect(listSpools()).toHaveLength(1);
    await cancelImport(uploaded);
    await runJobs();
    expect(await db.storedFile.count({ where: { matterId: uploaded.matterId } })).toBe(0);
    expect(listSpools()).toEqual([]);
    await expect(startImport(uploaded)).rejects.toThrow("was cancelled");
  });
});

describe("an import", () => {
  it("loads what the corrected preview showed", async () => {
    const uploaded = await upload({ "a.csv": "id,text,other\n1,Not this,But this\n" });
    await runJobs();
    expect((await getPreview(uploaded.importId)).preview?.tables[0].mapping.text).toBe("text");
    const options = { files: { "a.csv": { mapping: { text: "other" } } } };
    expect(await correctPreview({ ...uploaded, options })).toMatchObject({ pending: true });
    await runJobs();
    expect(await getPreview(uploaded.importId)).toMatchObject({
      pending: false,
      preview: { tables: [{ mapping: { text: "other" } }] },
    });
    await load(uploaded);
    expect(await readTexts(uploaded.matterId)).toEqual(["But this"]);
  });

  it("does not guess between day and month, and can be tried again with the answer", async () => {
    const uploaded = await upload({ "a.csv": "id,text,date\n1,One,03/04/2001\n" });
    expect(await load(uploaded)).toMatchObject({
      status: "failed",
      canStart: true,
      error: expect.stringContaining("dateOrder"),
    });
    expect(await load({ ...uploaded, options: { defaults: { dateOrder: "dmy" } } })).toMatchObject({
      status: "done",
      error: null,
    });
    const { date } = await db.document.findFirstOrThrow({ where: { matterId: uploaded.matterId } });
    expect(date).toEqual(new Date("2001-04-03T00:00:00Z"));
  });

  it("lists a bad row with its line, safely for a spreadsheet, and adds nothing the second time", async () => {
    const contents = { "a.csv": "id,text\n=1+1,One\n=1+1,Another\n2,Two\n" };
    const uploaded = await upload(contents);
    expect(await load(uploaded)).toMatchObject({ itemsRead: 3, loaded: 2, duplicates: 0, refused: 1 });
    const response = await callRoute(downloadExceptions, {
      as: uploaded.manager,
      params: { importId: uploaded.importId },
    });
    expect((await response.text()).split("\r\n")[1]).toMatch(/^refused,\w+,a\.csv,3,'=1\+1,./);
    expect(await load(await upload(contents, uploaded.manager))).toMatchObject({
      loaded: 0,
      repeats: 2,
      refused: 1,
    });
    expect(await readTexts(uploaded.matterId)).toEqual(["One", "Two"]);
    await expect(cancelImport(uploaded)).rejects.toThrow("is done");
  });

  it("adds nothing for the same file under another name, but all of it for another custodian", async () => {
    const first = await upload({ "notes.csv": "text\nOne\nTwo\n" });
    await load(first);
    const renamed = { "notes (1).csv": "text\nOne\nTwo\n" };
    expect(await load(await upload(renamed, first.manager))).toMatchObject({ duplicates: 2, repeats: 2 });
    const other = { ...(await upload(renamed, first.manager)), options: { custodian: "Legal" } };
    expect(await load(other)).toMatchObject({ duplicates: 2, repeats: 0 });
  });

  it("stays queued while another holds the matter", async () => {
    const uploaded = await upload({ "a.csv": CSV });
    await withMatterLoad(uploaded.matterId, async () => {
      expect(await load(uploaded)).toMatchObject({ status: "queued" });
    });
    await runImport(uploaded.importId);
    expect(await getImport(uploaded.importId)).toMatchObject({ status: "done", loaded: 2 });
  });

  it("starts afresh after its worker died, and clears the files that it left", async () => {
    const { importId } = await upload({ "a.csv": CSV });
    await db.import.update({ where: { id: importId }, data: { status: "running", itemsRead: 1, loaded: 1 } });
    const left = path.join(
      temporary,
      `tallymark-import-${encodeURIComponent(hostname())}-${spawnSync(process.execPath, ["-v"]).pid}-x`,
    );
    mkdirSync(left);
    writeFileSync(path.join(left, "1"), CSV);
    await runImport(importId);
    expect(await getImport(importId)).toMatchObject({ status: "done", itemsRead: 2, loaded: 2 });
    await waitFor("the folder to go", () => listSpools().length === 0, 5000);
  });

  it.each([
    ["a command that was killed", { uploadId: null }, "Run it again"],
    ["an upload that keeps bringing the worker down", { attempts: 25 }, "stopped 25 times"],
  ])("fails, and does not stick, after %s", async (_, data, error) => {
    const { importId } = await upload({ "a.csv": CSV });
    await db.import.update({ where: { id: importId }, data: { ...data, status: "running" } });
    await runImport(importId);
    expect(await getImport(importId)).toMatchObject({
      status: "failed",
      error: expect.stringContaining(error),
    });
  });
});
