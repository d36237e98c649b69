import { ALREADY_DRAWN, type Draw, type RoundDesign } from "./design";
import { createRandom, type Random, shuffle } from "./random";

/** A stratum's members in index order; those before `taken` have been drawn. */
interface Urn {
  members: Uint32Array;
  taken: number;
}

/** Picks a round's documents, in serving order. It needs no text and no scorer, so anyone can redraw. */
export function drawRound(design: RoundDesign, seed: string): Draw[] {
  const urns = fillUrns(design);
  const stream = (name: string): Random => createRandom(seed, `round/${design.number}/${name}`);
  const streams = urns.map((_, stratum) => stream(`stratum/${stratum}`));
  const chooseStrata = design.selection === "stratified" ? interleaveStrata : chooseAcrossStrata;
  return chooseStrata(design, stream("order")).map(({ stratum, probability }) => ({
    index: takeMember(urns[stratum], streams[stratum]),
    stratum,
    probability,
    outcome: null,
  }));
}

function fillUrns({ membership, strata, number }: RoundDesign): Urn[] {
  const lists = strata.map(({ size }) => new Uint32Array(size));
  const counts = new Uint32Array(ALREADY_DRAWN);
  for (let index = 0; index < membership.length; index++) {
    const stratum = membership[index];
    if (stratum === ALREADY_DRAWN) continue;
    if (stratum >= lists.length) throw new RangeError(`Round ${number} has no stratum ${stratum + 1}.`);
    lists[stratum][counts[stratum]++] = index;
  }
  return lists.map((members, stratum) => {
    if (counts[stratum] !== members.length) {
      throw new RangeError(
        `Stratum ${stratum + 1} of round ${number} has ${counts[stratum]} members, not ${members.length}.`,
      );
    }
    return { members, taken: 0 };
  });
}

/** One step of Fisher-Yates. */
function takeMember(urn: Urn, random: Random): number {
  const position = urn.taken + random.integer(urn.members.length - urn.taken);
  const member = urn.members[position];
  urn.members[position] = urn.members[urn.taken++];
  return member;
}

type Slot = Pick<Draw, "stratum" | "probability">;

/** A random interleaving, so that a document's place in the queue says nothing of its stratum. */
function interleaveStrata({ strata }: RoundDesign, random: Random): Slot[] {
  const slots = strata.flatMap(({ size, sampleSize }, stratum) =>
    Array.from({ length: sampleSize }, () => ({ stratum, probability: sampleSize / size })),
  );
  return shuffle(slots, random);
}

/** Successive sampling: each step picks a stratum in proportion to the measure that is left in it. */
function chooseAcrossStrata({ strata, sampleSize, selection }: RoundDesign, random: Random): Slot[] {
  const weighted = selection === "weighted";
  const measures = strata.map(({ measure }) => (weighted ? (measure ?? 1) : 1));
  const left = strata.map(({ size }) => size);
  const size = left.reduce((sum, count) => sum + count, 0);
  if (sampleSize > size) throw new RangeError(`Cannot draw ${sampleSize} of ${size} documents.`);

  return Array.from({ length: sampleSize }, () => {
    const total = left.reduce((sum, count, stratum) => sum + count * measures[stratum], 0);
    let target = weighted ? random.uniform() * total : random.integer(total);
    let stratum = 0;
    const last = left.findLastIndex((count) => count > 0);
    for (; stratum < last && target >= left[stratum] * measures[stratum]; stratum++) {
      target -= left[stratum] * measures[stratum];
    }
    left[stratum]--;
    return { stratum, probability: weighted ? measures[stratum] / total : sampleSize / size };
  });
}
