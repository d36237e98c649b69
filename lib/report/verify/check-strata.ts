import { ALREADY_DRAWN } from "@/lib/sampling/design";
import { formatInteger, formatQuantity } from "@/lib/text/format";
import { PATHS } from "../bundle/format";
import { sha256 } from "@/lib/record/chain";
import type { RecordedRound } from "@/lib/record/history";
import { type Evidence, type Finding, nameDocument } from "./check";

function findSizeFaults(
  { number, strata, selection, sampleSize, draws }: RecordedRound,
  membership: Uint8Array,
): string[] {
  const members = new Uint32Array(ALREADY_DRAWN + 1);
  for (let index = 0; index < membership.length; index++) members[membership[index]]++;
  const problems = strata.flatMap((stratum, at) => {
    const name = `stratum ${at + 1} of round ${number}`;
    if (stratum.size !== members[at]) {
      return [
        `The size of ${name} is given as ${formatInteger(stratum.size)}, but it has ${formatQuantity(members[at], "member")}.`,
      ];
    }
    return stratum.sampleSize > stratum.size ? [`The sample from ${name} is larger than the stratum.`] : [];
  });
  if (members.subarray(strata.length, ALREADY_DRAWN).some(Boolean)) {
    problems.push(`Round ${number} puts documents in a stratum that it does not list.`);
  }
  const allotted =
    selection === "stratified" ? strata.reduce((sum, stratum) => sum + stratum.sampleSize, 0) : sampleSize;
  if (allotted !== sampleSize || draws.length !== sampleSize) {
    problems.push(
      `Round ${number} should have ${formatQuantity(sampleSize, "draw")}, but allots ${allotted} and lists ${draws.length}.`,
    );
  }
  return problems;
}

/** Each round must divide exactly the documents that no earlier round drew, so that none is hidden from chance. */
export function checkStrata(evidence: Evidence): Finding {
  const { bundle, history, population } = evidence;
  const isDrawn = new Uint8Array(population.length);
  const problems = history.rounds.flatMap((round) => {
    const { number, event, draws } = round;
    const membership = bundle.readBytes(PATHS.membership(number));
    if (membership.length !== population.length)
      return [`The membership of round ${number} does not cover the population.`];
    const misplaced = membership.findIndex(
      (stratum, index) => (stratum === ALREADY_DRAWN) !== (isDrawn[index] === 1),
    );
    const document = `Document ${nameDocument(evidence, misplaced)}`;
    const faults = [
      sha256(membership) !== event.data.membershipHash &&
        `The membership of round ${number} was altered: it does not have the hash that was logged.`,
      misplaced >= 0 &&
        (isDrawn[misplaced]
          ? `${document} is in a stratum of round ${number}, though an earlier round drew it.`
          : `${document} is left out of round ${number}, though no earlier round drew it.`),
    ].filter((fault) => fault !== false);
    for (const { index } of draws) isDrawn[index] = 1;
    return [...faults, ...findSizeFaults(round, membership)];
  });
  return {
    problems,
    confirmed: `In ${formatQuantity(history.rounds.length, "round")}, every document not yet drawn is in exactly one stratum, and each stratum has the size stated.`,
  };
}
