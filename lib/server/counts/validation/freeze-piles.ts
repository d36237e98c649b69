import type { Prisma } from "@/generated/prisma/client";
import { canonicalJson, sha256 } from "@/lib/record/chain";
import type { ValidationStart } from "@/lib/record/validation-start";
import { createSeed } from "@/lib/sampling/random";
import { toJson } from "@/lib/server/db/prisma/to-json";
import type { Division } from "./divide-population";

interface FrozenPiles {
  count: Pick<Prisma.CountCreateInput, "pileFields" | "disguiseKey" | "hidesNatives">;
  population: Pick<Prisma.CountPopulationCreateInput, "piles" | "pileRules">;
  logged: ValidationStart;
}

/** What a validation adds to its count's row, to its population's, and to its first event. */
export function freezePiles(division: Division, target: number | null): FrozenPiles {
  const { membership, piles, fields, notes, outside, hidesIds, hidesNatives } = division;
  const rules = { ...division.rules, salt: createSeed() };
  return {
    count: { pileFields: fields, disguiseKey: hidesIds ? createSeed() : null, hidesNatives },
    population: { piles: membership, pileRules: toJson(rules) },
    logged: {
      ...{ piles, fields, notes, outside, target, hidesIds },
      pilesHash: sha256(membership),
      rulesHash: sha256(canonicalJson(rules)),
    },
  };
}
