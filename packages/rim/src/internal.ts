// For the other Weighbridge packages. Nothing here is covered by the compatibility promise.
export { settledDefinition, settledScheme } from "./choices/describe-choices.js";
export { type CapChoice, efficiencyByCap, efficiencyByCapOf } from "./efficiency-by-cap.js";
export { type PlanTotals, planTotals } from "./plan/plan-totals.js";
export { planRaking } from "./plan-raking.js";
export { indexesOf, partition } from "./plan/partition.js";
export type { Part, Plan } from "./plan/plan.js";
export { type RakingProblem, rakingProblem } from "./plan/raking-problem.js";
export { withReachableSizes } from "./plan/reachable-sizes.js";
export { type SampleBases, sampleBases } from "./plan/sample-shares.js";
export { withSolverOptions } from "./plan/solver-options.js";
export { type SolvedPlan, rakePlan } from "./rake-plan.js";
export { marginOfRespondents, respondentsByRow } from "./result/respondents.js";
export { type UnitFactors, rowWeights, unitFactors } from "./result/spread-weights.js";
export { type PartOutcome, controlOf, solvePlan } from "./solve-plan.js";
export { chainOf } from "./steps/take-steps.js";
export { columnIssues } from "./weight-dataframe.js";
