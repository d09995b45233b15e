import { roundedBound } from "@w/calibrate/internal";
import type { Remedy } from "@w/core";
import type { Range } from "../plan/part-problem.js";
import { type Found, highestFloor, lowestCap } from "./bound-search.js";
import type { Question } from "./question.js";

/** Where neither bound can do it alone, the floor gives way to this much of the highest possible, which leaves the cap room. */
const FLOOR_ROOM = 0.9;

const remedy = (label: string, bounds: Range): Remedy => ({ label, options: { bounds } });

/** The bounds nearest the given ones within which all the questions can be met. */
export function boundRemedies(questions: readonly Question[], [low, high]: Range, people: number): Remedy[] {
  const capWith = (floor: number): Found =>
    high < Infinity ? lowestCap(questions, [floor, high], people, true) : null;
  const floorWith = (cap: number): Found => (low > 0 ? highestFloor(questions, [low, cap], true) : null);
  const [cap, floor] = [capWith(low), floorWith(high)];
  const remedies: Remedy[] = [];
  if (typeof cap === "number") remedies.push(remedy(`Raise the cap to ${cap}`, [low, cap]));
  if (typeof floor === "number") remedies.push(remedy(`Lower the floor to ${floor}`, [floor, high]));
  if (remedies.length > 0) return remedies;

  const lowered = roundedBound(FLOOR_ROOM * (floorWith(Infinity) ?? 0), "down");
  const raised = capWith(lowered);
  return typeof raised === "number"
    ? [remedy(`Lower the floor to ${lowered} and raise the cap to ${raised}`, [lowered, raised])]
    : [];
}
