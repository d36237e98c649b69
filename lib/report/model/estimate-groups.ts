import { pickFigures } from "@/lib/record/count-result";
import type { RecordedEvent } from "@/lib/record/events";
import { estimateGroup, estimateTag } from "@/lib/record/estimate-parts";
import { type History, readHistory } from "@/lib/record/history";
import type { Figure } from "@/lib/sampling/checks";
import type { Draw } from "@/lib/sampling/design";
import { findCorrection } from "./study-checks";

export interface GroupEstimate extends Figure {
  name: string;
  /** A tag's is not known. */
  size?: number;
}

/** The relevant documents in each group; largest first. */
export function estimateGroups(
  events: readonly RecordedEvent[],
  groups: readonly { name: string; size: number; isMember: (draw: Draw) => boolean }[],
): Required<GroupEstimate>[] {
  const history = readHistory(events);
  const checks = findCorrection(events, history);
  return groups
    .flatMap(({ name, size, isMember }) => {
      const figures = pickFigures(estimateGroup(history, checks, { isMember, groupSize: size }));
      return figures ? { name, size, ...figures } : [];
    })
    .sort((left, right) => right.estimate - left.estimate);
}

export function estimateTags(events: readonly RecordedEvent[], history: History): GroupEstimate[] {
  const checks = findCorrection(events, history);
  const calls = new Map(history.draws.map(({ index, resolved }) => [index, resolved]));
  return history.started.data.tags.flatMap((name) => {
    const isMember = ({ index }: Draw): boolean => calls.get(index)!.tags.includes(name);
    const isMemberByChecker = ({ index }: Draw): boolean => !!calls.get(index)!.check?.tags.includes(name);
    const figures = pickFigures(estimateTag(history, checks, { isMember, isMemberByChecker }));
    return figures ? { name, ...figures } : [];
  });
}
