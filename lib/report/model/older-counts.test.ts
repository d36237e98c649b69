/** Release 0.2.0 logged no roles and kept fewer facts. Its counts' reports say so, and guess nothing. */
import { expect, test } from "vitest";
import { packagePath } from "@/lib/installation";
import { eventsOf } from "@/lib/record/events";
import { readRecord } from "@/test/forge-bundle";
import { readZip } from "../bundle/read-zip";
import type { CountRecord } from "../record";
import { buildReport } from "./build-report";
import { studyRecord } from "./subject";

const open = async (name: string) =>
  readRecord(await readZip(packagePath("test/fixtures/bundles/format-1", name)));
const tell = (record: CountRecord) => JSON.stringify(buildReport(studyRecord(record)).sections);

test("what was not recorded is named, and what the log does show is told", async () => {
  const words = tell(await open("adaptive-1-shareable.zip"));
  expect(words).toMatch(
    /made by someone who could see the running estimate; for \d+ others this was not recorded/,
  );
  expect(words).toContain("Its estimate was not recorded");
  expect(words).toContain("or in other matters, were not recorded");
  expect(words).toContain("Which items of the source files are in the population was not recorded");
  expect(words).toContain(
    "1 call was changed afterwards, to relevant: by a case manager with no dispute to settle.",
  );
  expect(words).not.toContain("The count was blind");
});

test.each([
  [{ groupBy: "from" }, true],
  [{ groupBy: "year" }, true],
  [{ groupBy: "custodian", blind: false }, true],
  [{ groupBy: "custodian" }, false],
  [{ groupBy: "Box" }, false],
  [{ groupBy: "from", hidesStratumField: true }, false],
])("with %j, reviewers could see the stratum: %s", async (settings, couldSee) => {
  const record = await open("ssp-1.zip");
  Object.assign(eventsOf(record.events, "count.started")[0].data, settings);
  const words = tell(record);
  expect(words.includes("and so each document’s stratum")).toBe(couldSee);
  expect(words.includes("may still give its stratum away")).toBe(!couldSee);
});
