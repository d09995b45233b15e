import { roundedBound } from "@w/calibrate/internal";
import type { Remedy } from "@w/core";
import type { WeightRange } from "../plan/part-problem.js";
import type { BoundSearch, FoundBound } from "./bound-search.js";

/**
 * Where both bounds must move, the floor is set to this fraction of the highest floor that could work, so that
 * the cap need not be extreme.
 */
const FLOOR_ROOM = 0.9;
/** Where some weights must be 0, a floor below this still seems to work, by rounding. */
const LEAST_FLOOR = 1e-9;

const remedy = (label: string, bounds: WeightRange): Remedy => ({ label, options: { bounds } });

/** The bounds nearest the given ones within which all the parts of a search can be raked. */
export function boundRemedies(search: BoundSearch, [low, high]: WeightRange): Remedy[] {
  const capWith = (floor: number): FoundBound =>
    high < Infinity ? search.lowestCap([floor, high], true) : null;
  const floorWith = (cap: number): FoundBound => {
    const found = low > 0 ? search.highestFloor([low, cap], true) : null;
    return found && (found < LEAST_FLOOR ? 0 : found);
  };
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
