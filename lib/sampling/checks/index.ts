export { type AnyStopInterval, estimateAtAnyStop } from "./any-stop";
export {
  type CheckDesign,
  type CheckPick,
  type Checks,
  CHECKS_VERSION,
  type CheckStratum,
  proposeChecks,
  supportsChecks,
} from "./check-design";
export type { Figure } from "./correct-calls";
export {
  type CheckedEstimate,
  type CheckedSubgroup,
  type CheckTerm,
  type ErrorRate,
  estimateChecked,
  estimateCheckedIfUnreviewableRelevant,
  estimateCheckedSubgroup,
} from "./estimate-checked";
export { type ErrorEffect, type ErrorRates, measureErrorEffect, ORDINARY_ERRORS } from "./ordinary-errors";
export { pickChecks } from "./pick-checks";
