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
export type { Figure } from "./correct-figure";
export {
  type CheckedEstimate,
  type CheckTerm,
  estimateChecked,
  estimateCheckedIfUnreviewableRelevant,
} from "./estimate-checked";
export { type CheckedSubgroup, estimateCheckedSubgroup } from "./estimate-checked-subgroup";
export type { ErrorRate } from "./measure-errors";
export { type ErrorEffect, type ErrorRates, measureErrorEffect, ORDINARY_ERRORS } from "./ordinary-errors";
export { pickChecks } from "./pick-checks";
