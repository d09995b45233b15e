// HiGHS, an independent solver of linear programs, as the judge of what can be met.
import loadHighs from "highs";

const highs = await loadHighs();

/** Whether each row is in a level whose target is zero, and so exempt from the floor. */
export const exemptRows = (table, scheme) =>
  Object.values<unknown[]>(table)[0].map((_, i) =>
    Object.keys(scheme).some((name) => scheme[name][table[name][i]] === 0),
  );

function solve({ table, scheme }, names, [low, high], objective) {
  const exempt = exemptRows(table, scheme);
  const rows = exempt.map((_, i) => i);
  const total = (some) => some.map((i) => `w${i}`).join(" + ");
  const within = (i, sign, bound) =>
    typeof bound === "string" ? `w${i} - ${bound} ${sign} 0` : `w${i} ${sign} ${bound}`;
  const constraints = [
    `${total(rows)} = ${rows.length}`,
    ...names.flatMap((name) =>
      Object.entries<number>(scheme[name]).map(
        ([level, share]) => `${total(rows.filter((i) => table[name][i] === level))} = ${share * rows.length}`,
      ),
    ),
    ...rows.filter((i) => !exempt[i]).map((i) => within(i, ">=", low)),
    ...(high === Infinity ? [] : rows.map((i) => within(i, "<=", high))),
  ];
  const program = `Minimize\n obj: ${objective}\nSubject To\n${constraints.map((text, k) => ` c${k}: ${text}`).join("\n")}\nEnd`;
  const { Status, ObjectiveValue } = highs.solve(program, { primal_feasibility_tolerance: 1e-9 });
  if (Status !== "Optimal" && Status !== "Infeasible") throw new Error(`HiGHS says ${Status}`);
  return Status === "Optimal" ? ObjectiveValue : null;
}

export const isFeasible = (survey, bounds = [0, Infinity], names = Object.keys(survey.scheme)) =>
  solve(survey, names, bounds, "w0") !== null;

export const lowestCap = (survey, floor) => solve(survey, Object.keys(survey.scheme), [floor, "cap"], "cap");

export function highestFloor(survey, cap) {
  const negated = solve(survey, Object.keys(survey.scheme), ["floor", cap], "- floor");
  return negated === null ? null : Math.min(1, -negated);
}
