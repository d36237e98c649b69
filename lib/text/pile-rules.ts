/** A validation's rules in words: in full for its case manager, and without values or terms for the other side. */
import type { PileRule } from "@/lib/record/validation-start";
import { formatQuantity } from "./format";

function listValues({ values, blank }: Extract<PileRule, { kind: "field" }>, isPublic: boolean): string {
  const chosen = values.length === 1 ? "a chosen value" : `one of ${values.length} chosen values`;
  const named = isPublic && values.length > 0 ? [chosen] : values.map((value) => `“${value}”`);
  return new Intl.ListFormat("en-US", { type: "disjunction" }).format(blank ? [...named, "blank"] : named);
}

function describeMatch(rule: PileRule, isPublic: boolean): string {
  switch (rule.kind) {
    case "field":
      return `whose “${rule.field}” is ${listValues(rule, isPublic)}`;
    case "score":
      return `whose “${rule.field}” is at least ${rule.cutoff}`;
    case "query":
      return isPublic ? "that match a search" : `that match the search ${rule.query}`;
    case "ids":
      return `on a list of ${formatQuantity(rule.listed, "id")}`;
  }
}

/** Such as: Documents whose “Responsive” is “Yes”. */
export function describePileRule(rule: PileRule, { isPublic = false } = {}): string {
  return `${rule.except ? "All documents but those" : "Documents"} ${describeMatch(rule, isPublic)}`;
}
