export { estimateSubgroup, type SubgroupEstimate } from "./estimate-subgroup";
export { type Agreement, type CallPair, type Measure, measureAgreement } from "./measure-agreement";
export { type OverturnEffect, overturnEffect, type SecondReview } from "./overturn-effect";
export { estimateIfUnreviewableRelevant } from "./relabel";
