import { expect, it } from "vitest";
import { buildCollection } from "@/test/builders/counts";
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
