import { canonicalJson, sha256 } from "@/lib/record/chain";
import { type History, readHistory } from "@/lib/record/history";
import { isSurveyed } from "../context";
import { canLeaveOutTags, type CountRecord, editionOf, leaveOutTags } from "../record";
import { FORMAT_NAME, FORMAT_VERSION, isPrivate, type Manifest, PATHS, README } from "./format";
import { tabulateChecks, tabulateCount, tabulateDecisions, tabulateDraws, tabulateRound } from "./tables";

interface BundlePlan {
  /** The SHA-256 of the manifest. */
  fingerprint: string;
  shareableFingerprint: string;
  /** This edition's, and the shareable one's. */
  manifests: Manifest[];
  /** Every file but the population, the piles and the memberships, by its path. */
  texts: Map<string, string>;
}

function toJsonFile(value: unknown): string {
  return `${JSON.stringify(JSON.parse(canonicalJson(value)), null, 2)}\n`;
}

export function toJsonLines(values: readonly unknown[]): string {
  return values.map((value) => `${canonicalJson(value)}\n`).join("");
}

function listConfidentialFiles(
  { confidential, events, context }: CountRecord,
  history: History,
): [string, string][] {
  if (!confidential) return [];
  const actors = new Set(events.map(({ actorId }) => actorId));
  const people = Object.entries(confidential.people).filter(([id]) => actors.has(id));
  const notes = history.decisions.flatMap(({ id }) => {
    const remark = confidential.remarks.get(id);
    return remark ? [{ decisionId: id, note: remark.note, privileged: remark.privileged }] : [];
  });
  const questions = history.draws
    .map(({ id }) => id)
    .filter((id) => confidential.privilegedQuestions.has(id));
  return [
    ...(isSurveyed(context) ? [[PATHS.privilegedQuestions, toJsonFile(questions)] as [string, string]] : []),
    [PATHS.people, toJsonFile(Object.fromEntries(people))],
    [PATHS.notes, toJsonLines(notes)],
    [PATHS.hints, toJsonFile(confidential.hints)],
    [PATHS.importOptions, toJsonFile(confidential.importOptions)],
    ...Object.entries({
      [PATHS.pileRules]: confidential.pileRules,
      [PATHS.recognised]: confidential.recognised,
    })
      .filter(([, value]) => value)
      .map(([path, value]): [string, string] => [path, toJsonFile(value)]),
  ];
}

/**
 * The audit log already holds the hashes of the population and the memberships, so a fingerprint costs the
 * same for any size of population.
 */
export function planBundle(record: CountRecord, whole: History = readHistory(record.events)): BundlePlan {
  const withoutTags = record.withoutTags && canLeaveOutTags(record);
  const events = withoutTags ? leaveOutTags(record.events) : record.events;
  const history = withoutTags ? readHistory(events) : whole;
  const findDocumentId = (index: number): string | undefined => record.documentIds.get(index);
  const { started, finished, rounds } = history;
  const texts = new Map<string, string>([
    [PATHS.readme, README],
    [PATHS.count, toJsonFile(tabulateCount(history))],
    [PATHS.context, toJsonFile(record.context)],
    [PATHS.events, toJsonLines(events)],
    [PATHS.draws, toJsonLines(tabulateDraws(history, findDocumentId))],
    [PATHS.decisions, toJsonLines(tabulateDecisions(history))],
    ...rounds.map((round) => [PATHS.strata(round.number), toJsonFile(tabulateRound(round))] as const),
    ...listConfidentialFiles(record, history),
  ]);
  if (finished) texts.set(PATHS.seed, finished.data.seed);
  const checks = tabulateChecks(events, history, findDocumentId);
  if (checks) texts.set(PATHS.checks, toJsonLines(checks));

  const manifest: Manifest = {
    format: FORMAT_NAME,
    // A count that had ended before version 2 keeps its files, and so its fingerprint.
    version: isSurveyed(record.context) ? FORMAT_VERSION : 1,
    ...(withoutTags && { withoutTags }),
    edition: editionOf(record),
    countId: record.countId,
    lastEventHash: record.events.at(-1)!.hash,
    files: Object.fromEntries([
      ...[...texts].map(([path, text]) => [path, sha256(text)]),
      [PATHS.population, started.data.populationHash],
      ...(started.data.validation ? [[PATHS.piles, started.data.validation.pilesHash]] : []),
      ...rounds.map(({ number, event }) => [PATHS.membership(number), event.data.membershipHash]),
    ]),
  };
  const shared = Object.entries(manifest.files).filter(([path]) => !isPrivate(path));
  const manifests: Manifest[] = [
    manifest,
    { ...manifest, edition: "shareable", files: Object.fromEntries(shared) },
  ];
  if (record.earlier) {
    const earlier = planBundle(record.earlier);
    for (const [path, text] of earlier.texts) texts.set(PATHS.earlier + path, text);
    manifests.forEach(({ files }, at) => listEarlier(files, earlier.manifests[at]));
  }
  const [own, shareable] = manifests.map(toJsonFile);
  return {
    fingerprint: sha256(own),
    shareableFingerprint: sha256(shareable),
    manifests,
    texts: new Map([[PATHS.manifest, own], ...texts]),
  };
}

function listEarlier(files: Manifest["files"], earlier: Manifest): void {
  files[PATHS.earlier + PATHS.manifest] = sha256(toJsonFile(earlier));
  for (const [path, hash] of Object.entries(earlier.files)) files[PATHS.earlier + path] = hash;
}
