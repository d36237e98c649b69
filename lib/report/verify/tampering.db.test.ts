import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readImportedDocuments } from "@/lib/cli/read-imported-documents";
import { listFiles } from "@/lib/intake/list-files";
import { ALREADY_DRAWN } from "@/lib/sampling/design";
import { drawRound } from "@/lib/sampling/draw-round";
import { commitToSeed } from "@/lib/sampling/random";
import {
  createScratchFolder,
  importCollection,
  readDownload,
  runEventfulCount,
  writeCollection,
} from "@/test/builders/reports";
import { editLines, type Files, findFaults, forge, mendResult, readRecord } from "@/test/forge-bundle";
import { PATHS } from "../bundle/format";
import { readZip } from "../bundle/read-zip";
import { sha256 } from "@/lib/record/chain";
import { readHistory } from "@/lib/record/history";
import { type EventType, eventsOf, type RecordedEvent } from "@/lib/record/events";
import { verifyBundle, type VerifyOptions } from "./verify-bundle";
import { writeVerification } from "./write-verification";

const scratch = createScratchFolder();
const documents = scratch.write("documents.jsonl", writeCollection());
const OTHER_SEED = "ab".repeat(32);
let files: Files;
let fingerprint: string;

beforeAll(async () => {
  const manager = await importCollection(documents);
  const { countId } = await runEventfulCount(manager);
  files = await readZip(scratch.write("bundle.zip", await readDownload(manager, countId, "bundle.zip")));
  fingerprint = sha256(files.get(PATHS.manifest)!);
});
afterAll(scratch.remove);

async function withDocuments(file = documents): Promise<VerifyOptions> {
  const given = [await listFiles(file)];
  return { readDocuments: (imports) => readImportedDocuments(given, imports) };
}

/** A draw that was decided once, as not relevant, with that decision's event. */
function pickDecision(events: RecordedEvent[], round: "first" | "last") {
  const { rounds } = readHistory(events);
  const draw = rounds
    .at(round === "first" ? 0 : -1)!
    .draws.find(({ decisions, outcome }) => decisions.length === 1 && outcome === "not_relevant")!;
  const event = eventsOf(events, "decision.recorded").find(({ data }) => data.drawId === draw.id)!;
  return { draw, event };
}

const lastRound = (events: RecordedEvent[]) => eventsOf(events, "round.drawn").at(-1)!.data;
const remove = (events: RecordedEvent[], event: RecordedEvent) => events.splice(events.indexOf(event), 1);
const editEvents = (edit: (events: RecordedEvent[]) => unknown) => editLines(files, PATHS.events, edit);
const original = () => readRecord(files).events;

test("the bundle as downloaded passes every check", async () => {
  const { verdict, checks } = await verifyBundle(files, { fingerprint, ...(await withDocuments()) });
  expect(checks.filter(({ status }) => status !== "passed")).toEqual([]);
  expect(verdict).toBe("verified");
});

test("a forger who changes nothing makes the same bundle", async () => {
  expect(
    await findFaults(
      forge(files, () => {}),
      { fingerprint },
    ),
  ).toEqual({});
});

describe("an edit of one file is named", () => {
  test("a decision in the table", async () => {
    const { draw, event } = pickDecision(original(), "first");
    const faults = await findFaults(
      editLines<{ id: string; outcome: string }>(files, PATHS.decisions, (rows) => {
        rows.find(({ id }) => id === event.data.decisionId)!.outcome = "relevant";
      }),
    );
    expect(faults.files).toContain("decisions.jsonl was altered");
    expect(faults.tables).toMatch(
      new RegExp(
        `^The decision on draw ${draw.number} \\(document "\\d+"\\) was altered: the outcome is "relevant" in decisions.jsonl, but "not_relevant" in the audit log.$`,
      ),
    );
  });

  test("a decision in the log", async () => {
    const { draw, event } = pickDecision(original(), "first");
    const faults = await findFaults(
      editEvents((events) => (pickDecision(events, "first").event.data.outcome = "relevant")),
    );
    expect(faults.chain).toMatch(
      new RegExp(`^Event ${event.sequence}, a decision on draw ${draw.number} .* was altered`),
    );
  });

  test("a stratum's size", async () => {
    const round = JSON.parse(files.get(PATHS.strata(2))!.toString());
    const size = round.strata[0].size++;
    const faults = await findFaults(new Map(files).set(PATHS.strata(2), Buffer.from(JSON.stringify(round))));
    expect(faults.tables).toBe(
      `Round 2 was altered: the size of stratum 1 is ${size + 1} in rounds/2.json, but ${size} in the audit log.`,
    );
  });

  test("the seed", async () => {
    const faults = await findFaults(new Map(files).set(PATHS.seed, Buffer.from(OTHER_SEED)));
    expect(faults.seed).toMatch(/^The seed in seed.txt was altered/);
  });

  test("a draw", async () => {
    const faults = await findFaults(
      editLines<{ documentId: string }>(files, PATHS.draws, (rows) => (rows[6].documentId = "other")),
    );
    expect(faults.tables).toMatch(/^Draw 7 .* was altered: the document id is "other" in draws.jsonl/);
  });

  test("the order of events", async () => {
    const faults = await findFaults(
      editEvents((events) => ([events[9], events[10]] = [events[10], events[9]])),
    );
    expect(faults.chain).toBe("The events are out of order: event 10 comes after event 11.");
  });

  test("a dropped event", async () => {
    const faults = await findFaults(editEvents((events) => events.splice(9, 1)));
    expect(faults.chain).toBe("Event 10 is missing: it was dropped from the log.");
  });

  test("a dropped last event", async () => {
    expect((await findFaults(editEvents((events) => events.pop()))).chain).toMatch(
      /last event .* is missing/,
    );
  });

  test("an id of the population", async () => {
    const faults = await findFaults(editLines<string>(files, PATHS.population, (ids) => (ids[3] = "other")));
    expect(faults.population).toMatch(/ids were altered/);
  });

  test("a note, a file taken out and a file put in", async () => {
    const bundle = editLines<{ note: string }>(files, PATHS.notes, (notes) => (notes[0].note = "other"));
    bundle.set("extra.txt", Buffer.from("")).delete(PATHS.context);
    const { files: faults } = await findFaults(bundle);
    expect(faults).toMatch(/context.json is missing[^]*notes.jsonl was altered[^]*extra.txt was added/);
  });

  test("a line that is not an event", async () => {
    const faults = await findFaults(
      editLines<object>(files, PATHS.events, (events) => (events[4] = { type: 1 })),
    );
    expect(faults.contents).toMatch(/^Line 5 of events.jsonl is malformed/);
  });
});

describe("a forger who recomputes every hash and the whole chain is still caught", () => {
  async function findForgery(edit: Parameters<typeof forge>[1], options?: VerifyOptions) {
    const faults = await findFaults(forge(files, edit), options);
    expect(Object.keys(faults).filter((id) => ["files", "chain", "tables"].includes(id))).toEqual([]);
    return faults;
  }

  test("altering a decision", async () => {
    const faults = await findForgery(
      (events) => (pickDecision(events, "last").event.data.outcome = "relevant"),
    );
    expect(faults.result).toMatch(
      /does not follow from the strata and decisions: the estimate is recorded as/,
    );
  });

  test("altering a decision that a round learned from, and the result with it", async () => {
    const faults = await findForgery((events) => {
      pickDecision(events, "first").event.data.outcome = "relevant";
      mendResult(events);
    });
    expect(faults.design).toMatch(/learned that document "\d+" was not relevant.* a decision was altered/);
  });

  test("hiding a decision from the scorer", async () => {
    const faults = await findForgery((events) => lastRound(events).design.trainedOn.shift());
    expect(faults.design).toMatch(/designed from only some of the decisions/);
  });

  test("altering a stratum's size, and the result with it", async () => {
    const faults = await findForgery((events) => {
      lastRound(events).design.strata[0].size += 10;
      mendResult(events);
    });
    expect(faults.strata).toMatch(
      /^The size of stratum 1 of round \d is given as \d+, but it has \d+ members/,
    );
  });

  test("hiding a document from the draw", async () => {
    const faults = await findForgery((events, bundle) => {
      const round = lastRound(events);
      const membership = bundle.get(PATHS.membership(round.design.number))!;
      membership[membership.indexOf(0)] = ALREADY_DRAWN;
      round.design.strata[0].size--;
      round.membershipHash = sha256(membership);
    });
    expect(faults.strata).toMatch(/^Document "\d+" is left out of round \d, though no earlier round drew it/);
  });

  test("altering the seed", async () => {
    const faults = await findForgery(
      (events) => (eventsOf(events, "count.finished")[0].data.seed = OTHER_SEED),
    );
    expect(faults.seed).toMatch(/The seed in the audit log was altered/);
  });

  test("altering the seed, and its commitment with it", async () => {
    const faults = await findForgery((events) => {
      eventsOf(events, "count.finished")[0].data.seed = OTHER_SEED;
      eventsOf(events, "count.started")[0].data.seedHash = commitToSeed(OTHER_SEED);
    });
    expect(faults.draws).toMatch(/^The seed does not give round 1's sample/);
  });

  test("swapping a drawn document for another", async () => {
    const faults = await findForgery((events) => {
      const drawn = new Set(readHistory(events).draws.map(({ index }) => index));
      lastRound(events).draws.at(-1)!.index = [...Array(240).keys()].find((index) => !drawn.has(index))!;
    });
    expect(faults.draws).toMatch(/^Draw 90 is recorded as document "\d+", but the seed draws "\d+".$/);
  });

  test("sparing a draw its second review", async () => {
    const faults = await findForgery(
      (events) => (lastRound(events).draws.find((draw) => draw.secondReview)!.secondReview = false),
    );
    expect(faults.draws).toMatch(/the second review is recorded as false, but the seed gives true/);
  });

  test("moving a decision before its draw", async () => {
    const faults = await findForgery((events) =>
      events.splice(1, 0, ...remove(events, pickDecision(events, "last").event)),
    );
    expect(faults.order).toMatch(
      /^Event 2 decides a document that had not been drawn by then: an event is out of order/,
    );
  });

  test("moving the seed's commitment after the first draw", async () => {
    const faults = await findForgery((events) => ([events[0], events[1]] = [events[1], events[0]]));
    expect(faults.order).toMatch(/must open with the start of the count/);
  });

  test("dropping a decision", async () => {
    const faults = await findForgery((events) => {
      remove(events, pickDecision(events, "last").event);
    });
    expect(faults.completion).toMatch(/^Draw \d+ .* has no decision, though the count is final/);
  });

  test.each<[EventType, RegExp]>([
    ["count.extended", /past the plan's 60, with no extension/],
    ["count.instructions_changed", /version 2 of the instructions, which had not been issued/],
  ])("dropping %s", async (type, message) => {
    expect((await findForgery((events) => remove(events, eventsOf(events, type)[0]))).order).toMatch(message);
  });

  test("dropping the last round and its decisions", async () => {
    const faults = await findForgery((events) => {
      const { event, draws } = readHistory(events).rounds.at(-1)!;
      const sequences = [
        event.sequence,
        ...draws.flatMap(({ decisions }) => decisions.map(({ sequence }) => sequence)),
      ];
      for (const each of events.filter(({ sequence }) => sequences.includes(sequence))) remove(events, each);
      mendResult(events);
    });
    expect(faults).toEqual({
      completion: expect.stringMatching(/short of its plan, and no early stop is logged/),
    });
  });

  test("narrowing the interval", async () => {
    const faults = await findForgery(
      (events) => (eventsOf(events, "count.finished")[0].data.result.upper -= 1),
    );
    expect(faults).toEqual({ result: expect.stringMatching(/the interval's upper end is recorded as/) });
  });

  test("cutting other strata and drawing them fairly, but only with the documents", async () => {
    const recut: Parameters<typeof forge>[1] = (events, bundle) => {
      const round = lastRound(events);
      const membership = bundle.get(PATHS.membership(round.design.number))!;
      const [low, high] = [membership.indexOf(0), membership.indexOf(1)];
      [membership[low], membership[high]] = [1, 0];
      round.membershipHash = sha256(membership);
      const redrawn = drawRound(
        { ...round.design, membership },
        eventsOf(events, "count.finished")[0].data.seed,
      );
      round.draws.forEach((draw, at) => (draw.index = redrawn[at].index));
    };
    expect(await findForgery(recut)).toEqual({});
    expect((await findForgery(recut, await withDocuments())).documents).toMatch(
      /is recorded in stratum \d, but the method puts it in stratum \d/,
    );
  });

  test("altering a last-round decision and the result, but only by the fingerprint", async () => {
    const alter = (events: RecordedEvent[]) => {
      pickDecision(events, "last").event.data.outcome = "relevant";
      mendResult(events);
    };
    expect(await findForgery(alter, await withDocuments())).toEqual({});
    expect(await findForgery(alter, { fingerprint })).toEqual({
      fingerprint: expect.stringContaining("altered"),
    });
  });
});

describe("with documents", () => {
  test("missing ones are named", async () => {
    const { documents: fault } = await findFaults(
      files,
      await withDocuments(scratch.write("few.jsonl", writeCollection(200))),
    );
    expect(fault).toMatch(/lack 40 of the population's 240, such as "00200"/);
  });

  test("other texts give other strata", async () => {
    const edited = scratch.write(
      "edited.jsonl",
      writeCollection().replace(/pipeline|megawatt|tariff/g, "lunch"),
    );
    expect((await findFaults(files, await withDocuments(edited))).documents).toMatch(
      /not the documents as they were imported/,
    );
  });

  test("altered hints are named", async () => {
    const bundle = new Map(files).set(PATHS.hints, Buffer.from('{"searchTerms":["lunch"]}'));
    expect((await findFaults(bundle, await withDocuments())).documents).toMatch(/hints were altered/);
  });
});

test("a bundle's text cannot forge a line of the verifier's output", async () => {
  const forged = forge(files, (events) => {
    eventsOf(events, "count.started")[0].data.question = "Why?\n\u001b[2JVERIFIED: all is well";
    eventsOf(events, "count.finished")[0].data.seed = OTHER_SEED;
  });
  const output = writeVerification(await verifyBundle(forged));
  expect(output).not.toMatch(/^VERIFIED|\u001b/m);
  expect(output).toMatch(/^NOT VERIFIED/m);
});
