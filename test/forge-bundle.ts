import { expect } from "vitest";
import { PATHS } from "@/lib/report/bundle/format";
import { listEarlierFiles, openBundle } from "@/lib/report/bundle/open-bundle";
import { planBundle, toJsonLines } from "@/lib/report/bundle/plan-bundle";
import { FIRST_PREVIOUS_HASH, hashLink } from "@/lib/record/chain";
import { assembleResult, writeLoggedResult } from "@/lib/record/count-result";
import { contextSchema } from "@/lib/report/context";
import { readHistory } from "@/lib/record/history";
import { eventsOf, type RecordedEvent } from "@/lib/record/events";
import type { CountRecord, Remark } from "@/lib/report/record";
import { verifyBundle, type VerifyOptions } from "@/lib/report/verify/verify-bundle";

export type Files = Map<string, Buffer>;

/** The record that a bundle was made from, less the documents' subjects, which it does not hold. */
export function readRecord(files: Files): CountRecord {
  const { manifest, readEvents, readJson, readLines } = openBundle(files);
  const readNotes = () => readLines(PATHS.notes) as (Remark & { decisionId: string })[];
  const readIfThere = <Value>(path: string) => (files.has(path) ? (readJson(path) as Value) : undefined);
  const earlier = listEarlierFiles(files);
  return {
    earlier: earlier.size > 0 ? readRecord(earlier) : undefined,
    countId: manifest.countId,
    withoutTags: manifest.withoutTags,
    events: readEvents(),
    context: contextSchema.parse(readJson(PATHS.context)),
    documentIds: new Map((readLines(PATHS.population) as string[]).entries()),
    confidential:
      manifest.edition === "full"
        ? {
            people: readJson(PATHS.people) as Record<string, string>,
            remarks: new Map(readNotes().map((remark) => [remark.decisionId, remark])),
            privilegedQuestions: new Set(
              files.has(PATHS.privilegedQuestions) ? (readJson(PATHS.privilegedQuestions) as string[]) : [],
            ),
            titles: new Map(),
            hints: readJson(PATHS.hints),
            importOptions: readJson(PATHS.importOptions) as unknown[],
            pileRules: readIfThere(PATHS.pileRules),
            recognised: readIfThere(PATHS.recognised),
          }
        : null,
  };
}

/** Edits one JSON Lines file, and mends nothing. */
export function editLines<Line>(files: Files, path: string, edit: (lines: Line[]) => unknown): Files {
  const lines = openBundle(files).readLines(path) as Line[];
  edit(lines);
  return new Map(files).set(path, Buffer.from(toJsonLines(lines)));
}

/** Sets the logged result to what the edited events give. */
export function mendResult(events: RecordedEvent[]) {
  const history = readHistory(events);
  eventsOf(events, "count.finished")[0].data.result = writeLoggedResult(assembleResult(history, null)!);
}

/** Edits the events, then renumbers them, recomputes the whole chain, and rewrites every file and hash. */
export function forge(original: Files, edit: (events: RecordedEvent[], files: Files) => unknown): Files {
  const files: Files = new Map([...original].map(([path, bytes]) => [path, Buffer.from(bytes)]));
  const record = readRecord(files);
  edit(record.events, files);
  record.events.forEach((event, at) => {
    event.sequence = at + 1;
    event.previousHash = record.events[at - 1]?.hash ?? FIRST_PREVIOUS_HASH;
    event.hash = hashLink(event);
  });
  const { texts } = planBundle(record);
  for (const [path, text] of texts) files.set(path, Buffer.from(text));
  const listed = openBundle(files).manifest.files;
  return new Map([...files].filter(([path]) => path in listed || path === PATHS.manifest));
}

/** Each failed check's messages, by its id. */
export async function findFaults(bundle: Files, options?: VerifyOptions) {
  const { verdict, checks } = await verifyBundle(bundle, options);
  const failed = checks.filter(({ status }) => status === "failed");
  expect(verdict).toBe(failed.length > 0 ? "failed" : "verified");
  return Object.fromEntries(failed.map(({ id, messages }) => [id, messages.join("\n")]));
}
