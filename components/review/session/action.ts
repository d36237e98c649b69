import { api } from "@/components/ui/api";
import type { Outcome } from "@/lib/sampling/design";
import type { LeaseRequest, Receipt } from "@/lib/server/review/schemas";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";

const TIMEOUT_MILLISECONDS = 20_000;
export const MAX_NOTE_LENGTH = 5000;

/** Who reviews which count. */
export interface Seat {
  countId: string;
  reviewerId: string;
}

/** What a reviewer has entered on a document, before or with their call. */
export interface Draft {
  tags: string[];
  note: string;
  privileged: boolean;
}

export const EMPTY_DRAFT: Draft = { tags: [], note: "", privileged: false };

export type Step =
  | ({ type: "decision" | "ruling"; outcome: Outcome | null; milliseconds?: number } & Draft)
  | ({ type: "referral" } & Draft)
  | { type: "skip" | "recall" };

/** One thing a reviewer did to one draw, as it waits to be saved. */
export type Action = Step & {
  id: string;
  drawId: string;
  /** The document's own id, to name it by. */
  externalId: string;
  /** Orders the actions, also across reloads. */
  at: number;
  /** The instructions that were on screen. */
  instructionsVersion?: number;
  /** This page's last call on the same draw. */
  followsId?: string;
};

export function describeStep(step: Step): string {
  if ("outcome" in step) return step.outcome ? OUTCOME_LABELS[step.outcome] : "Undone";
  return { referral: "Asked the manager", skip: "Skipped", recall: "Undone" }[step.type];
}

/** Whether a step is done with its draw, rather than bringing it back. */
export function putsAway(step: Step): boolean {
  return "outcome" in step ? step.outcome !== null : step.type !== "recall";
}

/** `crypto.randomUUID` is missing on a page served over plain HTTP. */
export function createId(): string {
  const random = crypto.getRandomValues(new Uint8Array(36));
  return "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, (_, place: number) =>
    (random[place] % 16).toString(16),
  );
}

/** A request that hangs would hold up every action behind it. */
export function callBriefly<Answer>(path: string, body?: object): Promise<Answer> {
  return api<Answer>(path, { body, signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS) });
}

/** Only a call is answered with a receipt, and with the next hand. */
export function sendAction(countId: string, action: Action, next: LeaseRequest): Promise<Partial<Receipt>> {
  const path = action.type === "decision" ? "/decisions" : `/draws/${action.drawId}/${action.type}`;
  // An age, unlike a time, means the same on a machine whose clock is wrong.
  const waitedMilliseconds = Math.max(0, Date.now() - action.at);
  return callBriefly(`/counts/${countId}${path}`, { ...action, waitedMilliseconds, next });
}
