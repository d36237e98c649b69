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
  type CheckTerm,
  type ErrorRate,
  estimateChecked,
  estimateCheckedIfUnreviewableRelevant,
} from "./estimate-checked";
export { type CheckedSubgroup, estimateCheckedSubgroup } from "./estimate-checked-subgroup";
export { type ErrorEffect, type ErrorRates, measureErrorEffect, ORDINARY_ERRORS } from "./ordinary-errors";
export { pickChecks } from "./pick-checks";
