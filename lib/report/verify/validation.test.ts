import { beforeAll, describe, expect, test } from "vitest";
import { sha256 } from "@/lib/record/chain";
import { eventsOf, type RecordedEvent } from "@/lib/record/events";
import { buildValidationRecord, PILE_NAMES, zipRecord } from "@/test/builders/records";
import { listWords, unzip } from "@/test/builders/report-files";
import { editLines, type Files, findFaults, forge } from "@/test/forge-bundle";
import { PATHS } from "../bundle/format";
import { tabulateCells } from "../exports/cells";
import { buildReport } from "../model/build-report";
import { studyRecord } from "../model/subject";
import { verifyBundle } from "./verify-bundle";
import { writeVerification } from "./write-verification";

const start = (events: RecordedEvent[]) => eventsOf(events, "count.started")[0].data;
const measures = (events: RecordedEvent[]) => eventsOf(events, "count.finished")[0].data.result.validation!;

describe.each(["adaptive", "srs"] as const)("a validation by %s", (method) => {
  const built = buildValidationRecord({
    method,
    call: (index, truth) => (index % 97 === 0 ? "cannot_review" : truth),
  });
  const subject = studyRecord(built.record);
  const result = subject.validation!.result!;
  let files: Files;
  beforeAll(async () => {
    files = await unzip(await zipRecord(built));
  });

  /** Swaps a missed document into the produced pile, so that both keep their sizes. */
  function movePiles() {
    const piles = Buffer.from(built.piles);
    const [missed, produced] = [piles.indexOf(1), piles.lastIndexOf(0)];
    [piles[missed], piles[produced]] = [0, 1];
    return piles;
  }

  test("leads with its sentence and verdict, and shares no chosen value", async () => {
    const { sections } = buildReport(subject);
    expect(sections[0].blocks[0]).toMatchObject({
      text: expect.stringMatching(
        /^The review found about \d+% of the relevant documents \(95% interval \d+% to \d+%\); about \d+ were missed\.$/,
      ),
      verdict: { reason: expect.stringContaining("the target of 60%") },
    });
    expect(listWords(sections).join(" ")).toContain("“Coding” is “secret-0”");
    const record = { ...built.record, confidential: null };
    const shared = await unzip(await zipRecord({ ...built, record }));
    expect([...listWords(buildReport(studyRecord(record))), ...shared.values()].join(" ")).not.toContain(
      "secret-",
    );
    expect(await findFaults(shared, { fingerprint: subject.shareableFingerprint })).toEqual({});
  });

  test("its cells add up to each pile, and so to its recall", () => {
    const rows = [...tabulateCells(subject).rows];
    const add = (column: number, value: unknown) =>
      rows
        .filter((row) => row[column] === value)
        .reduce(
          (sum, [, , , weight, size, sampled, relevant]) =>
            sum + (+weight! * +size! * +relevant!) / +sampled!,
          0,
        );
    PILE_NAMES.forEach((name, pile) =>
      expect(add(9, name)).toBeCloseTo(result.piles[pile].relevant.estimate, 6),
    );
    expect(add(10, true) / (add(10, true) + add(10, false))).toBeCloseTo(result.recall!.estimate, 9);
  });

  test("its bundle holds the piles, and verifies", async () => {
    expect(files.get(PATHS.piles)).toEqual(Buffer.from(built.piles));
    const verification = await verifyBundle(files, { fingerprint: subject.fingerprint });
    expect(verification.count!.validation).toEqual(result);
    expect(writeVerification(verification)).toMatch(/^VERIFIED: The review found about \d+%/m);
  });

  test("a moved document is caught, even when every hash is mended", async () => {
    const piles = movePiles();
    expect((await findFaults(new Map(files).set(PATHS.piles, piles))).piles).toContain("piles were altered");
    const forged = forge(files, (events, bundle) => {
      bundle.set(PATHS.piles, piles);
      start(events).validation!.pilesHash = sha256(piles);
    });
    expect(await findFaults(forged)).toMatchObject({
      piles: expect.stringMatching(/^Stratum \d+ of round 1 does not lie in one pile/),
    });
  });

  test("a withheld stratum that is called produced is caught", async () => {
    const forged = forge(
      files,
      (events) => (eventsOf(events, "round.drawn").at(-1)!.data.design.strata.at(-1)!.pile = 0),
    );
    expect((await findFaults(forged)).piles).toContain("does not lie in one pile");
  });

  test("a changed target is caught", async () => {
    const lower = (events: RecordedEvent[]) => (start(events).plan.validation!.target = 0.3);
    expect((await findFaults(editLines(files, PATHS.events, lower))).chain).toContain(
      "Event 1, count.started, was altered",
    );
    expect((await findFaults(forge(files, lower))).piles).toContain("the target is 0.3 in its plan, but 0.6");
    const both = forge(files, (events) => (start(events).validation!.target = lower(events)));
    expect(Object.keys(await findFaults(both))).toEqual(["measures"]);
    // One who rewrites the result as well is caught only by a fingerprint that was given out.
    expect((await findFaults(both, { fingerprint: subject.fingerprint })).fingerprint).toBeDefined();
  });

  test.each<[string, (logged: typeof result) => unknown]>([
    ["the estimate of the recall", (logged) => (logged.recall!.estimate += 0.01)],
    ["the upper end of the elusion", (logged) => (logged.elusion!.upper /= 2)],
    ["the estimate of the relevant of pile 2", (logged) => (logged.piles[1].relevant.estimate += 1)],
    ["the verdict", (logged) => (logged.verdict = "not_met")],
    ["the if unreviewable relevant", (logged) => (logged.ifUnreviewableRelevant = null)],
  ])("a change to %s is caught", async (field, edit) => {
    const faults = await findFaults(forge(files, (events) => edit(measures(events))));
    expect(faults).toEqual({ measures: expect.stringContaining(`${field} is recorded as`) });
  });

  test("changed rules are caught, and so are piles that were dropped from the first event", async () => {
    const rules = Buffer.from(files.get(PATHS.pileRules)!.toString().replace("secret-0", "other"));
    const forged = forge(new Map(files).set(PATHS.pileRules, rules), () => {});
    expect(await findFaults(forged)).toEqual({ piles: expect.stringContaining("rules were altered") });
    expect((await findFaults(forge(files, (events) => delete start(events).validation))).piles).toContain(
      "but not both",
    );
  });
});

test.each<[string, Parameters<typeof buildValidationRecord>[0], string]>([
  ["nothing produced", { pileOf: () => 1 }, "The review produced nothing"],
  ["everything produced", { pileOf: () => 0 }, "The review produced every document"],
  ["no relevant document", { call: () => false, target: null }, "recall cannot be measured"],
  ["a census", { size: 50 }, "exactly 1 was missed"],
])("%s is told in words, and verifies", async (_, options, words) => {
  for (const method of ["adaptive", "srs"] as const) {
    const built = buildValidationRecord({ method, size: 300, budget: 60, ...options });
    const report = JSON.stringify(buildReport(studyRecord(built.record)));
    expect(report).toContain(words);
    expect(report).not.toMatch(/NaN|undefined|Infinity|∞/);
    expect(writeVerification(await verifyBundle(await unzip(await zipRecord(built))))).toMatch(
      new RegExp(`^VERIFIED: .*${words}`, "m"),
    );
  }
});
