/** Where a draw stands. The queues, the manager's actions and the columns cached on a draw all follow this table. */
import type { ResolvedDraw } from "./resolve-draw";

export type ManagerReason = "asked" | "disagreement" | "late";

interface Facts extends Pick<ResolvedDraw, "outcome" | "dispute" | "awaitsSecondReview"> {
  /** A reviewer has asked the manager, and has no answer yet. */
  isAsked: boolean;
}

export interface DrawState {
  name: string;
  applies: (facts: Facts) => boolean;
  /** Why it is in the manager's queue, if it is. */
  managerReason: ManagerReason | null;
  /** Whether the reviewers' queue offers it. */
  isWithReviewers: boolean;
}

/** The first row that applies. A late call leaves an open draw with the reviewers too: one who agrees spares the manager. */
// prettier-ignore
export const DRAW_STATES = [
  { name: "asked",         managerReason: "asked",        isWithReviewers: false, applies: (draw) => draw.isAsked },
  { name: "disputed",      managerReason: "disagreement", isWithReviewers: false, applies: (draw) => draw.dispute === "disagreement" },
  { name: "late and open", managerReason: "late",         isWithReviewers: true,  applies: (draw) => draw.dispute === "late" && !draw.outcome },
  { name: "late",          managerReason: "late",         isWithReviewers: false, applies: (draw) => draw.dispute === "late" },
  { name: "open",          managerReason: null,           isWithReviewers: true,  applies: (draw) => !draw.outcome },
  { name: "second review", managerReason: null,           isWithReviewers: true,  applies: (draw) => draw.awaitsSecondReview },
  { name: "settled",       managerReason: null,           isWithReviewers: false, applies: () => true },
] as const satisfies readonly DrawState[];

export function findDrawState(facts: Facts): DrawState {
  return DRAW_STATES.find(({ applies }: DrawState) => applies(facts))!;
}
