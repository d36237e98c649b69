import type { History } from "@/lib/record/history";
import type { CountRecord } from "./record";

export interface Reviewer {
  id: string;
  /** "Reviewer 1", in the order of their first decisions. It is the same in both editions. */
  alias: string;
  /** Their name in the full edition, and otherwise their alias. */
  name: string;
}

export function listReviewers({ confidential }: CountRecord, { decisions }: History): Map<string, Reviewer> {
  const ids = new Set(decisions.map(({ reviewerId }) => reviewerId));
  return new Map(
    [...ids].map((id, at) => {
      const alias = `Reviewer ${at + 1}`;
      return [id, { id, alias, name: confidential?.people[id] ?? alias }];
    }),
  );
}
