import { beforeAll, expect, test } from "vitest";
import { continueFrom } from "@/lib/record/continuation";
import { eventsOf } from "@/lib/record/events";
import { createPlan } from "@/lib/sampling/methods";
import { buildRecord, zipRecord } from "@/test/builders/records";
import { listWords, unzip } from "@/test/builders/report-files";
import { buildScoredPopulation } from "@/test/builders/scored-population";
import { editLines, type Files, findFaults, forge } from "@/test/forge-bundle";
import { PATHS } from "../bundle/format";
import { buildReport } from "../model/build-report";
import { studyRecord } from "../model/subject";
import { verifyBundle } from "./verify-bundle";
import { writeVerification } from "./write-verification";

type Built = ReturnType<typeof buildRecord>;

function countVolume(name: string, size: number, earlier?: Built, question = "Is it a bid?"): Built {
  const built = buildRecord({
    ...buildScoredPopulation({ size }),
    name,
    plan: createPlan({ method: "srs", budget: 60, confidence: 0.95 }),
    started: { question, continues: earlier && continueFrom(earlier.record.events) },
  });
  built.record.earlier = earlier?.record;
  return built;
}

const first = countVolume("ONE", 500);
const second = countVolume("TWO", 300, first);
const third = countVolume("THREE", 200, second);
const subject = studyRecord(third.record);
let files: Files;
beforeAll(async () => {
  files = await unzip(await zipRecord(third, second, first));
});

test("the report and the verifier name all three counts, and give their total", async () => {
  const estimates = [first, second, third].map(({ record }) => studyRecord(record).result!.estimate);
  expect(subject.total!.estimate).toBeCloseTo(estimates[0] + estimates[1] + estimates[2]);
  const claim = `bout ${Math.round(subject.total!.estimate)} of 1,000 documents are relevant`;
  const verifier = writeVerification(await verifyBundle(files, { fingerprint: subject.fingerprint }));
  expect(verifier).toContain(`VERIFIED: A${claim}`);
  for (const told of [listWords(buildReport(subject)).join(" "), verifier]) {
    for (const words of [claim, ...[first, second, third].map(({ record }) => record.countId)])
      expect(told).toContain(words);
  }
});

test("the full report knows the shareable bundle's fingerprint", () => {
  const share = ({ earlier, ...record }: Built["record"]): Built["record"] => ({
    ...record,
    confidential: null,
    earlier: earlier && share(earlier),
  });
  expect(studyRecord(share(third.record)).fingerprint).toBe(subject.shareableFingerprint);
});

test("a changed figure of an earlier count is caught, in the link or in its own record", async () => {
  const linked = forge(
    files,
    (events) => (eventsOf(events, "count.started")[0].data.continues![0].result.upper -= 5),
  );
  expect(await findFaults(linked)).toEqual({
    earlier: expect.stringContaining("the upper of the result of count 1 was logged as"),
  });
  const edited = editLines(files, PATHS.earlier + PATHS.earlier + PATHS.events, (events) =>
    events.splice(5, 1),
  );
  expect((await findFaults(edited)).earlier).toContain("In the earlier count: Event 6 is missing");
  const alone = new Map([...files].filter(([path]) => !path.startsWith(PATHS.earlier)));
  expect((await findFaults(alone)).earlier).toContain("lacks the final record");
});

test("counts that overlap, or ask different questions, do not add up", async () => {
  const verify = async (last: Built) => findFaults(await unzip(await zipRecord(last, second, first)));
  expect(await verify(countVolume("ONE", 80, second))).toEqual({
    earlier: expect.stringContaining("counts 80 documents twice"),
  });
  expect(await verify(countVolume("NEW", 80, second, "Is it lunch?"))).toEqual({
    earlier: expect.stringContaining("cannot be added up"),
  });
});
