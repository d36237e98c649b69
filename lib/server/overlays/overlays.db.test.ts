import { utils, write } from "@e965/xlsx";
import { describe, expect, it } from "vitest";
import { listFiles } from "@/lib/intake/list-files";
import { db } from "@/lib/server/db/prisma/client";
import { listCountFields, listFields } from "@/lib/server/documents/list-fields";
import { readFieldValues } from "@/lib/server/documents/read-field-values";
import { scopeSchema } from "@/lib/server/documents/scope";
import { selectDocuments } from "@/lib/server/documents/select-documents";
import { cancelImport } from "@/lib/server/imports/cancel-import";
import { getImport } from "@/lib/server/imports/get-import";
import { withMatterLoad } from "@/lib/server/imports/load/with-matter-load";
import { correctPreview, getPreview } from "@/lib/server/imports/preview";
import { startImport } from "@/lib/server/imports/start-import";
import { breakDownByField } from "@/lib/server/quality/get-breakdown";
import { showHand } from "@/lib/server/review/documents/show-hand";
import { leaseRequestSchema } from "@/lib/server/review/schemas";
import { leaseDraws } from "@/lib/server/review/queue/lease-draws";
import { buildCollection, isOnTopic, reviewDraws, startTestCount } from "@/test/builders/counts";
import { addDocuments } from "@/test/builders/documents";
import { applyOverlay as overlay, loadUpload, sendUpload } from "@/test/builders/imports";
import { addMember, createMatter } from "@/test/builders/people";
import { datOf, writeFolder } from "@/test/builders/uploads";
import { runJobs } from "@/test/run-jobs";
import { loadOverlay } from "./load-overlay";
import { mapColumn } from "./map-column";
import { withPlans } from "./with-plans";

async function createSmallMatter(ids = ["A-1", "A-2", "A-3", "A-4"]) {
  const manager = await createMatter();
  const metadata = (at: number) => ({
    Issue: at ? "Old" : "Older",
    Owner: `Person ${at % 2}`,
    Day: `0${at + 1}/02/2021`,
  });
  const { documentIds } = await addDocuments(
    manager.matterId,
    ids.map((id, at) => ({ id, text: `Text ${at}`, metadata: metadata(at) })),
  );
  const read = (field: string, revision?: number) =>
    readFieldValues({ matterId: manager.matterId, documentIds, field, revision });
  return { manager, matterId: manager.matterId, read };
}

async function listCodes(importId: string) {
  const rows = await db.importException.findMany({ where: { importId }, orderBy: { id: "asc" } });
  return rows.map(({ code, line }) => `${code} ${line}`);
}

async function tally(matterId: string, name: string) {
  const field = (await listFields(matterId)).find((each) => each.name === name);
  return field && Object.fromEntries(field.values.map(({ value, documents }) => [value, documents]));
}

function workbookOf(sheets: Record<string, unknown[][]>): Buffer {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: "buffer" });
}

describe("an overlay", () => {
  it("accounts for every row, as its preview did, and keeps the tallies right", async () => {
    const { manager, matterId, read } = await createSmallMatter();
    const csv =
      "id,Call,issue\nA-1,Yes,New\nA-9,No,\nA-2,No,\nA-1,No,New\nA-2,No,\n,Yes,\nA-3,,\nA-4,a,b,c\na-4,Yes,Old\n";
    const started = await sendUpload(manager, { "coding.csv": csv }, "overlay");
    const account = {
      ...{ rows: 9, matched: 3, unknown: 1, repeated: 2, blank: 2, unreadable: 1 },
      fields: [
        { name: "Call", added: 3, replaced: 0, unchanged: 0 },
        { name: "Issue", added: 0, replaced: 1, unchanged: 1 },
      ],
    };
    expect((await getPreview(started.importId)).preview).toMatchObject({
      overlay: { account },
      tables: [{ rowCount: 9 }],
    });
    expect(await read("Call")).toEqual([null, null, null, null]);

    await startImport(started);
    await runJobs();
    expect(await getImport(started.importId)).toMatchObject({
      kind: "overlay",
      status: "done",
      overlay: account,
    });
    expect(await listCodes(started.importId)).toEqual([
      ...["unknown_id 3", "conflicting_id 5", "repeated_id 6", "missing_id 7"],
      ...["blank_row 8", "column_count 9", "id_spelling 10"],
    ]);
    expect(await read("Call")).toEqual(["Yes", "No", null, "Yes"]);
    expect(await tally(matterId, "Issue")).toEqual({ New: 1, Old: 3 });
    expect(await db.auditEvent.findFirst({ where: { matterId, type: "overlay.applied" } })).toMatchObject({
      data: account,
    });

    await overlay(
      manager,
      { "mend.csv": "id,Issue\nA-1,\nA-2,Newer\n" },
      { overlay: { eraseWithBlanks: true } },
    );
    expect(await read("Issue")).toEqual([null, "Newer", "Old", "Old"]);
    expect(await read("Issue", 1)).toEqual(["New", "Old", "Old", "Old"]);
    expect(await read("Issue", 0)).toEqual(["Older", "Old", "Old", "Old"]);
    expect(await tally(matterId, "Issue")).toEqual({ Newer: 1, Old: 2 });
  });

  it("reads files as people save them", async () => {
    const { manager, read } = await createSmallMatter(["007", "Smith, memo.pdf", "alpha", "B-4"]);
    const yes = (...places: number[]) => [0, 1, 2, 3].map((at) => (places.includes(at) ? "Yes" : null));
    const cases: [file: string, content: string | Buffer, values: (string | null)[]][] = [
      ["words.txt", "alpha\r\n\r\n B-4 \r\n", yes(2, 3)],
      ["headed.csv", "\ufeffProduced documents,,\nB-4,,\n7,,\n", yes(0, 3)],
      ["commas.txt", "Smith, memo.pdf\nJones, note.pdf\n", yes(1)],
      ["unicode.txt", Buffer.from("\ufeffDocID\tunicode\r\nB-4\tYes\r\n", "utf16le"), yes(3)],
      ["second.csv", "Export of 3 May\n\nsecond;Reference\nYes;alpha\nYes;B-4\n", yes(2, 3)],
      [
        "load.dat",
        datOf([
          ["BEGBATES", "load"],
          ["B-4", "Yes"],
        ]),
        yes(3),
      ],
      [
        "book.xlsx",
        workbookOf({
          Cover: [
            ["Made", "today"],
            ["By", "me"],
          ],
          Calls: [
            ["Document", "book"],
            [7, "Yes"],
          ],
        }),
        yes(0),
      ],
    ];
    for (const [file, content, values] of cases) {
      expect(await overlay(manager, { [file]: content }), file).toMatchObject({ error: null });
      expect(await read(file.split(".")[0]), file).toEqual(values);
    }
  });

  it.each([
    [{ "a.csv": "Name,Call\nx,Yes\n" }, /No column of a.csv holds the ids/],
    [{ "a.csv": "id,Call\n" }, /no rows/],
    [{ "a.pdf": "%PDF-1.4 words" }, /a.pdf: An overlay is a DAT, CSV or XLSX/],
    [{ "a.csv": "id,Call\nA-1,Yes\n", "b.csv": "id,Score\nA-1,3\n" }, /set different fields/],
    [{ "a.csv": "id,Date Sent\nA-1,01/02/2020\n" }, /month first or day first/],
    [{ "a.txt": "A-1, A-2, A-3\n" }, /one id on each line/],
  ])("refuses what it could only guess at: %j", async (files, message) => {
    const { manager } = await createSmallMatter();
    await expect(overlay(manager, files)).rejects.toThrow(message);
  });

  it("is offered for an ordinary import of ids and calls, but not for a table that was loaded before", async () => {
    const { manager, read } = await createSmallMatter();
    const upload = await sendUpload(manager, {
      "calls.csv": "Control Number,Call\nA-1,Yes\nA-2,No\nZ-1,No\n",
    });
    expect((await getPreview(upload.importId)).preview?.overlayOffer).toEqual({
      rows: 3,
      known: 2,
      mustChoose: true,
    });
    await startImport(upload);
    await runJobs();
    expect((await getImport(upload.importId)).error).toMatch(/looks like an overlay/);
    await correctPreview({ ...upload, options: { overlay: {} } });
    await startImport(upload);
    await runJobs();
    expect(await read("Call")).toEqual(["Yes", "No", null, null]);

    const ledger = { "ledger.csv": "id,Amount\nL-1,3\nL-2,4\n" };
    await loadUpload(manager, ledger);
    expect(await loadUpload(manager, ledger)).toMatchObject({ status: "done", repeats: 2 });
  });

  it("leaves nothing when it is cancelled after its last row is written", async () => {
    const { manager, matterId, read } = await createSmallMatter();
    const content = { "a.csv": "id,Issue\nA-1,New\n" };
    const upload = await sendUpload(manager, content, "overlay");
    const running = await db.import.update({ where: { id: upload.importId }, data: { status: "running" } });
    const opened = { files: await listFiles(writeFolder(content)), options: {} };
    const load = withMatterLoad(matterId, (connection) =>
      loadOverlay(connection, running, {
        withPlans: async (_, use) =>
          void (await withPlans(matterId, opened, use).then(() => cancelImport(upload))),
      }),
    );
    await expect(load).rejects.toThrow(/cancelled/);
    expect(await read("Issue")).toEqual(["Older", "Old", "Old", "Old"]);
    expect(await tally(matterId, "Issue")).toEqual({ Older: 1, Old: 3 });
  });

  it("changes no count that has started, and never reaches a reviewer", async () => {
    const documents = buildCollection(60);
    const manager = await createMatter();
    const { matterId } = manager;
    await addDocuments(matterId, documents);
    const code = (header: string, cells: (document: (typeof documents)[0]) => string) =>
      overlay(manager, {
        "a.csv": [header, ...documents.map((each) => `${each.id},${cells(each)}`)].join("\n"),
      });
    await code("id,Coding", (each) => (isOnTopic(each) ? "Responsive" : "Withheld"));
    const { countId } = await startTestCount({ manager, budget: 30, method: "srs", blind: false });
    await code("id,Coding,Custodian,Later", () => "Changed,Nobody,x");

    const reviewerId = (await addMember(matterId, "reviewer")).actor.id;
    const leased = JSON.stringify(
      await showHand(await leaseDraws({ countId, reviewerId, size: 5 }), leaseRequestSchema.parse({})),
    );
    expect(leased).toContain("next week");
    expect(leased).not.toMatch(/Coding|Changed|Nobody/);
    await reviewDraws({ countId, reviewerId });
    const groups = async (field: string) =>
      Object.fromEntries(
        (await breakDownByField({ countId, field })).groups.map(({ name, size }) => [name, size]),
      );
    expect(await groups("Coding")).toEqual({ Responsive: 12, Withheld: 48 });
    expect(await groups("custodian")).toEqual({ Trading: 20, Legal: 20, Facilities: 20 });
    expect((await listCountFields(matterId, countId)).map(({ name }) => name)).toEqual([
      "custodian",
      "Coding",
    ]);
    expect(await tally(matterId, "custodian")).toEqual({ Nobody: 60 });
  });
});

describe("columns", () => {
  it("can be mapped afterwards", async () => {
    const { manager, matterId, read } = await createSmallMatter();
    const map = async (mapping: Omit<Parameters<typeof mapColumn>[0], "matterId" | "actorId">) => {
      const { id } = await mapColumn({ ...mapping, matterId, actorId: manager.actor.id });
      await runJobs();
      return getImport(id);
    };
    const select = async (scope: object) =>
      (await selectDocuments({ matterId, scope: scopeSchema.parse(scope) })).externalIds;
    await map({ column: "Owner", field: "custodian" });
    expect(await select({ custodians: ["Person 1"] })).toEqual(["A-2", "A-4"]);
    expect((await map({ column: "Day", field: "date" })).error).toMatch(/month first or day first/);
    await map({ column: "Day", field: "date", dateOrder: "dmy" });
    expect(await read("year")).toEqual(["2021", "2021", "2021", "2021"]);
    expect(await select({ dateFrom: "2021-02-02", dateTo: "2021-02-03" })).toEqual(["A-2", "A-3"]);
    await expect(map({ column: "Nothing", field: "subject" })).rejects.toThrow(/No document/);
  });

  it("are mapped as the matter's last volume was, unless the user says otherwise", async () => {
    const manager = await createMatter();
    const volume = (number: number) => ({
      [`${number}.csv`]: `id,Keeper,text\nV-${number},Ann,Words ${number}\n`,
    });
    await loadUpload(manager, volume(1), { files: { "1.csv": { mapping: { custodian: "Keeper" } } } });
    const second = await sendUpload(manager, volume(2));
    expect((await getPreview(second.importId)).preview?.tables).toMatchObject([
      { rowCount: 1, mapping: { custodian: "Keeper" }, remembered: { from: "1.csv" } },
    ]);
    await startImport(second);
    await runJobs();
    await loadUpload(manager, { "other.csv": "id,Goal,text\nO-1,Bob,Other words\n" });
    await loadUpload(manager, volume(3), { files: { "3.csv": { mapping: {} } } });
    const stored = await db.document.findMany({
      where: { matterId: manager.matterId },
      orderBy: { id: "asc" },
    });
    expect(stored.map(({ custodian }) => custodian)).toEqual(["Ann", "Ann", null, null]);

    // Its rows would read as other documents with a subject.
    await mapColumn({ ...manager, actorId: manager.actor.id, column: "Keeper", field: "subject" });
    await runJobs();
    expect(await loadUpload(manager, volume(3))).toMatchObject({ repeats: 1 });
  });
});
