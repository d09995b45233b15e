import { CONTROLS } from "../../draft/controls.js";
import { reveal } from "../../ui/reveal.js";
import { tab } from "./asking.js";
import { ANALYSIS_CONTROLS as OURS } from "./controls.js";

/** The controls that are on one tab alone. */
const CONTROLS_ON = {
  Weights: [
    OURS.blankWeights,
    OURS.missingAnswers,
    OURS.replicatePrefix,
    OURS.replicateType,
    OURS.replicateScale,
    OURS.rho,
  ],
  Tables: [
    OURS.withinColumn,
    OURS.test,
    { label: "Questions in the book" },
    { label: "Banner" },
    { label: "Nets" },
  ],
  Downloads: [CONTROLS.weightColumn, CONTROLS.overwrite, CONTROLS.outputFormat, OURS.replicateColumns],
} as const;
const DESIGN = [OURS.strata, OURS.psu, OURS.fpc, OURS.lonely, OURS.variance, OURS.replicates, OURS.seed];

/** Leads to the control with a label, on whichever tab it is. */
export function goTo(label: string): void {
  const has = (controls: readonly { readonly label: string }[]): boolean =>
    controls.some((each) => each.label === label);
  const home = (["Weights", "Tables", "Downloads"] as const).find((name) => has(CONTROLS_ON[name]));
  const isOurs = has([...DESIGN, OURS.weight]);
  tab.value = home ?? (isOurs && tab.value === "Weights" ? "Questions" : tab.value);
  reveal(label);
}
