import { z } from "zod";
import type { Count } from "@/generated/prisma/client";
import { estimateGroup, estimateTag } from "@/lib/record/estimate-parts";
import type { Draw, Population } from "@/lib/sampling/design";
import { groupByValue } from "@/lib/sampling/groups";
import { PRODUCED } from "@/lib/sampling/validation";
import { findFinishedChecks } from "@/lib/server/checks/read-checks";
import { loadCountState } from "@/lib/server/counts/load-count-state";
import { readFrozenField } from "@/lib/server/counts/frozen-fields";
import { loadPiles } from "@/lib/server/counts/population";
import { figuresSchema } from "@/lib/server/counts/schemas";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";

const MAX_GROUPS = 15;
const MAX_CACHED_GROUPINGS = 16;

export const breakdownSchema = z.object({
  corrected: z.boolean().describe("The count's checks are all made, and correct these figures too."),
  groups: z
    .array(figuresSchema.extend({ name: z.string(), size: z.int().nullable().describe("Null for a tag.") }))
    .describe("Empty until the count has an estimate."),
});
export type Breakdown = z.infer<typeof breakdownSchema>;

type Grouping = NonNullable<Population["groups"]> & { sizes: number[] };

/** Reading a field of a million documents takes seconds, and a frozen population's groups never change. */
const groupings = new Map<string, Grouping>();

/** Those outside the pile get a group that has no name, and so no estimate. */
async function groupWithheld(countId: string, values: (string | null)[]): Promise<Omit<Grouping, "sizes">> {
  const piles = await loadPiles(countId);
  if (!piles)
    throw new AppError("invalid", "This count validates no review, so it has no piles. Leave the pile out.");
  const { names, membership } = groupByValue(
    values.filter((_, index) => piles[index] !== PRODUCED),
    MAX_GROUPS,
  );
  let next = 0;
  return {
    names,
    membership: Uint8Array.from(piles, (pile) => (pile === PRODUCED ? names.length : membership[next++])),
  };
}

async function loadGrouping(count: Count, field: string, pile?: "withheld"): Promise<Grouping> {
  const key = `${count.id}:${pile}:${field}`;
  const cached = groupings.get(key);
  if (cached) return cached;
  const values = await readFrozenField(count, field);
  const { names, membership } = pile
    ? await groupWithheld(count.id, values)
    : groupByValue(values, MAX_GROUPS);
  const sizes = names.map(() => 0);
  for (const group of membership) if (group < names.length) sizes[group]++;
  if (groupings.size >= MAX_CACHED_GROUPINGS) groupings.clear();
  groupings.set(key, { names, membership, sizes });
  return { names, membership, sizes };
}

/** The relevant documents for each of a field's commonest values, and for the rest together; largest first. */
export async function breakDownByField({
  countId,
  field,
  pile,
}: {
  countId: string;
  field: string;
  pile?: "withheld";
}): Promise<Breakdown> {
  const count = await db.count.findUniqueOrThrow({ where: { id: countId } });
  const [state, { names, membership, sizes }] = await Promise.all([
    loadCountState(db, count),
    loadGrouping(count, field, pile),
  ]);
  const checks = findFinishedChecks(count, state);
  const groups = names.flatMap((name, group) => {
    const isMember = ({ index }: Draw): boolean => membership[index] === group;
    const estimate = estimateGroup(state, checks, { isMember, groupSize: sizes[group] });
    return estimate ? { ...estimate, name, size: sizes[group] } : [];
  });
  return { corrected: checks !== null, groups: groups.sort((left, right) => right.estimate - left.estimate) };
}

/** The documents that have each tag, whether or not they have enough tags to be relevant. */
export async function estimateTags(countId: string): Promise<Breakdown> {
  const count = await db.count.findUniqueOrThrow({ where: { id: countId } });
  const state = await loadCountState(db, count);
  const checks = findFinishedChecks(count, state);
  const draws = new Map(state.rounds.flatMap((round) => round.draws).map((draw) => [draw.index, draw]));
  const groups = count.tags.flatMap((name) => {
    const estimate = estimateTag(state, checks, {
      isMember: ({ index }) => draws.get(index)!.tags.includes(name),
      isMemberByChecker: ({ index }) => draws.get(index)!.check?.tags.includes(name) ?? false,
    });
    return estimate ? { ...estimate, name, size: null } : [];
  });
  return { corrected: checks !== null, groups };
}
