/** Estimates for parts of a count, alike on its page and in its report. `checks` are those that correct its result. */
import { type Checks, estimateCheckedSubgroup } from "@/lib/sampling/checks";
import type { CountState, Draw } from "@/lib/sampling/design";
import { estimateSubgroup, type SubgroupEstimate } from "@/lib/sampling/quality";
import { dropPredictions, relabel } from "@/lib/sampling/quality/relabel";

type Test = (draw: Draw) => boolean;

/** The relevant documents in a group of known size, such as a custodian's. */
export function estimateGroup(
  state: CountState,
  checks: Checks | null,
  group: { isMember: Test; groupSize: number },
): SubgroupEstimate | null {
  return checks
    ? estimateCheckedSubgroup(state, checks, group)
    : estimateSubgroup(state, group.isMember, group.groupSize);
}

/** The documents that have a tag, whether or not they have enough tags to be relevant. */
export function estimateTag(
  state: CountState,
  checks: Checks | null,
  tag: { isMember: Test; isMemberByChecker: Test },
): SubgroupEstimate | null {
  return checks
    ? estimateCheckedSubgroup(state, checks, tag)
    : estimateSubgroup(dropPredictions(relabel(state, tag.isMember)), () => true);
}
