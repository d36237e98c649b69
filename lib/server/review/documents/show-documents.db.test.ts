import { describe, expect, it } from "vitest";
import { GET as getNative } from "@/app/api/v1/counts/[countId]/draws/[drawId]/documents/[documentId]/native/route";
import { GET as getPage } from "@/app/api/v1/counts/[countId]/draws/[drawId]/documents/[documentId]/view/page/route";
import { GET as getView } from "@/app/api/v1/counts/[countId]/draws/[drawId]/documents/[documentId]/view/route";
import { db } from "@/lib/server/db/prisma/client";
import type { Route } from "@/lib/server/http/define-route";
import { buildCollection } from "@/test/builders/counts";
import { buildNative } from "@/test/builders/documents";
import { join, rawPdfOf } from "@/test/builders/natives";
import { callRoute } from "@/test/builders/people";
import { faxOf, readFaxPage } from "@/test/builders/pictures";
import { startTeamCount } from "@/test/builders/review";
import { answerLease } from "../queue/lease-draws";
import { readDrawDocument } from "./read-draw-document";

const documents = buildCollection(60).map((document, index) => ({
  ...document,
  from: `sender${index % 2}@example.com`,
  date: `200${index % 2}-05-01T00:00:00.000Z`,
}));

it.each([
  ["from", "from", true],
  ["year", "date", true],
  ["custodian", "custodian", false],
] as const)("with strata by %s, a reviewer is not shown %s", async (groupBy, field, blind) => {
  const { countId, one } = await startTeamCount({ method: "ssp", groupBy, blind, budget: 20, documents });
  const [{ drawId, document }] = (await answerLease(one, countId, { size: 1, have: [], queue: "review" }))
    .draws;
  const whole = await readDrawDocument(one, { countId, drawId, documentId: String(document!.id) });
  for (const shown of [document!, whole]) {
    expect((["from", "date", "custodian"] as const).filter((name) => shown[name] === null)).toEqual([field]);
  }
});

describe("a drawn document's views", async () => {
  const fax = buildNative("ACME0001.tif", await faxOf(3));
  // Longer than a stored chunk.
  const pdf = join(rawPdfOf("Words", {}), "0123456789".repeat(120_000));
  const page = { file: fax, isPdf: false, turns: 0 };
  const pages = [
    { ...page, label: "ACME0001", frame: 1 },
    { ...page, label: "ACME0002", frame: 2 },
    { ...page, label: "ACME0003", frame: 0, file: buildNative("lost.tif", "") },
  ];
  const produced = {
    id: "ACME0001",
    text: "First",
    fileName: "ACME0001.pdf",
    native: buildNative("ACME0001.pdf", pdf),
    pages,
  };
  const withheld = { id: "REV-7", text: "Second", kind: "file" as const };

  /** With `rules`, the count is a validation. Gives each document as its reviewer gets it, by its text. */
  async function deal(rules?: { disguiseKey?: string; hidesNatives?: boolean }) {
    const { countId, one, two } = await startTeamCount({ budget: 2, documents: [produced, withheld] });
    const { plan, matterId } = await db.count.findUniqueOrThrow({ where: { id: countId } });
    if (rules)
      await db.count.update({
        where: { id: countId },
        data: { ...rules, plan: { ...(plan as object), validation: {} } },
      });
    const { id: documentId, importId } = await db.document.findFirstOrThrow({
      where: { matterId, externalId: produced.id },
    });
    const note = { source: "images", languages: "eng", confidence: 90, pages: [], failedPages: [] };
    await db.textRevision.create({
      data: {
        matterId,
        importId,
        documentId,
        revision: 1,
        featuresVersion: 2,
        features: new Uint8Array(),
        text: "First ACME0001",
        note,
      },
    });
    const { draws } = await answerLease(one, countId, { size: 2, have: [], queue: "review" });
    const [first, second] = draws
      .toSorted((a, b) => a.document!.text.localeCompare(b.document!.text))
      .map(({ drawId, document }) => ({
        document: document!,
        get: (route: Route, query = {}, { as = one, headers = {} } = {}) =>
          callRoute(route, {
            as,
            query,
            headers,
            params: { countId, drawId, documentId: String(document!.id) },
          }),
      }));
    return { first, second, two };
  }

  it("are its page images and its native file, for its own reviewer only", async () => {
    const { first, second, two } = await deal();
    expect(first.document).toMatchObject({
      hasView: true,
      text: "First ACME0001",
      recognition: { confidence: 90 },
    });
    expect(second.document).toMatchObject({ hasView: false, recognition: null });
    expect(await (await first.get(getView)).json()).toMatchObject({
      source: "images",
      sources: ["native", "images"],
      view: { pages: pages.map(({ label }) => ({ label })) },
    });
    const drawn = await first.get(getPage, { source: "images", page: 2 });
    expect(await readFaxPage(new Uint8Array(await drawn.arrayBuffer()))).toBe(3);
    expect(await (await first.get(getPage, { source: "images", page: 3 })).text()).toContain(
      "missing from the upload",
    );
    const range = await first.get(getPage, {}, { headers: { range: "bytes=1048570-1048589" } });
    expect([range.status, await range.text()]).toEqual([206, pdf.toString("latin1", 1_048_570, 1_048_590)]);
    for (const route of [getView, getPage])
      expect((await first.get(route, {}, { as: two })).status).toBe(404);
  });

  it("leave out page images, and what OCR read in them, in any validation", async () => {
    const { first } = await deal({});
    expect(first.document).toMatchObject({ text: "First", recognition: null });
    expect(await (await first.get(getView, { source: "images" })).json()).toEqual({
      source: "native",
      sources: ["native"],
      view: { kind: "pdf" },
    });
    expect((await first.get(getPage, { source: "images" })).status).toBe(404);
  });

  it("are alike for both piles where natives and ids follow the piles", async () => {
    const { first, second } = await deal({ disguiseKey: "secret", hidesNatives: true });
    const own = { id: 0, externalId: "", text: "" };
    expect({ ...first.document, ...own }).toEqual({ ...second.document, ...own });
    expect(JSON.stringify(first.document)).not.toContain("ACME");
    for (const route of [getView, getPage, getNative]) {
      for (const source of ["native", "images"]) {
        const answers = [first, second].map(async ({ get }) => {
          const answer = await get(route, { source });
          return [answer.status, [...answer.headers], await answer.text()];
        });
        expect(await answers[0]).toEqual(await answers[1]);
      }
    }
  });
});
