// For the other Weighbridge packages. Nothing here is covered by the compatibility promise.
export { settledDefinition, settledScheme } from "./choices/describe-choices.js";
export { type CapChoice, efficiencyByCapOf } from "./efficiency-by-cap.js";
export { planRaking } from "./plan-raking.js";
export { indexesOf, partition } from "./plan/partition.js";
export type { Part, Plan } from "./plan/plan.js";
export { rakingProblem } from "./plan/raking-problem.js";
export { withReachableSizes } from "./plan/reachable-sizes.js";
export { type SampleBases, sampleBases } from "./plan/sample-shares.js";
export { type SolvedPlan, rakePlan } from "./rake-plan.js";
export { replicateRaker } from "./rake-replicate.js";
export { marginOfRespondents, respondentsByRow } from "./result/respondents.js";
export { type UnitFactors, unitFactors } from "./result/spread-weights.js";
export { chainOf } from "./steps/take-steps.js";
export { columnIssues } from "./weight-dataframe.js";
