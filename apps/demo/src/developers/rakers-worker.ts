import { expose } from "comlink";
import { type Conditions, type Moment, Simulation } from "./simulation.js";

let simulation = new Simulation();

const api = {
  restart(): void {
    simulation = new Simulation();
  },
  /** The moments after each of so many batches of interviews. */
  advance(batches: number, size: number, conditions: Conditions): Moment[] {
    return Array.from({ length: batches }, () => simulation.advance(size, conditions));
  },
};

export type RakersWorker = typeof api;

expose(api);
