import { roundedBound } from "@w/calibrate/internal";
import type { Remedy } from "@w/core";
import type { Range } from "../plan/part-problem.js";
import { highestFloor, lowestCap } from "./bound-search.js";
import type { Question } from "./question.js";

/** Where neither bound can do it alone, the floor gives way to this much of the highest possible, which leaves the cap room. */
const FLOOR_ROOM = 0.9;

const remedy = (label: string, bounds: Range): Remedy => ({ label, options: { bounds } });

/** The bounds nearest the given ones within which all the questions can be met. */
export function boundRemedies(questions: readonly Question[], [low, high]: Range, people: number): Remedy[] {
  const remedies: Remedy[] = [];
  const cap = high < Infinity ? lowestCap(questions, low, people, high) : null;
  const floor = low > 0 ? highestFloor(questions, high, low) : null;
  if (typeof cap === "number") {
    const raised = roundedBound(cap, "up");
    remedies.push(remedy(`Raise the cap to ${raised}`, [low, raised]));
  }
  if (typeof floor === "number") {
    const lowered = roundedBound(floor, "down");
    remedies.push(remedy(`Lower the floor to ${lowered}`, [lowered, high]));
  }
  if (remedies.length > 0) return remedies;

  const lowered = roundedBound(FLOOR_ROOM * (highestFloor(questions, Infinity, low) ?? 0), "down");
  const needed = high < Infinity ? lowestCap(questions, lowered, people, high) : null;
  if (typeof needed !== "number") return [];
  const raised = roundedBound(needed, "up");
  return [remedy(`Lower the floor to ${lowered} and raise the cap to ${raised}`, [lowered, raised])];
}
