// The lists here are walked by index, as `for … of` is slow until compiled and this runs for every pass.
import { Ones } from "../amounts.js";
import type { Factor } from "../codes.js";
import * as loops from "./loops/index.js";
import { PASSING, type Passing, type ArgumentRole } from "./roles.js";
import { type Loop, type LoopName, type Region, SLOT_BYTES, TABLE_BYTES, loopMemory } from "./memory.js";
import { writeKeys } from "./write-keys.js";

type NumberArray = Uint8Array | Int32Array | Float64Array;

/** Runs a loop over some units, given its arguments after the count. */
export type LoopRunner = (units: number, args: readonly unknown[]) => unknown;

/** An array among a loop's arguments, and the region of the loops' memory that it passes through. */
interface Route {
  readonly index: number;
  readonly by: Passing["by"];
  readonly width: number;
  readonly region: Region;
  readonly view: NumberArray;
  readonly entryBytes: number;
}

/** Writes the units from `start` up to `end` of an argument to its slot. */
function copyRunIn({ by, width, region, view }: Route, argument: unknown, start: number, end: number): void {
  if (by === "keys") writeKeys(argument as Factor[], start, end, region);
  else if (argument instanceof Ones) view.fill(1, 0, end - start);
  else {
    const array = argument as NumberArray;
    view.set(array.length === width * (end - start) ? array : array.subarray(width * start, width * end));
  }
}

/** Copies tables to the loops' memory, and puts their addresses in `passed`. It returns false, having done neither, if they do not fit. */
function copyTablesIn(tables: readonly Route[], args: readonly unknown[], passed: unknown[]): boolean {
  let bytes = 0;
  for (let t = 0; t < tables.length; t++)
    bytes += tables[t].entryBytes * (args[tables[t].index] as NumberArray).length + 8;
  if (bytes > TABLE_BYTES) return false;
  let at = 0;
  for (let t = 0; t < tables.length; t++) {
    const { index, region, view, entryBytes } = tables[t];
    const table = args[index] as NumberArray;
    view.set(table, at / entryBytes);
    passed[index + 1] = region.address + at;
    // The next may need to start at a multiple of 8 bytes.
    at += (entryBytes * table.length + 7) & ~7;
  }
  return true;
}

function copyTablesOut(tables: readonly Route[], args: readonly unknown[], passed: readonly unknown[]): void {
  for (let t = 0; t < tables.length; t++) {
    const { index, by, region, view, entryBytes } = tables[t];
    if (by === "table in") continue;
    const table = args[index] as NumberArray;
    const first = ((passed[index + 1] as number) - region.address) / entryBytes;
    table.set(view.subarray(first, first + table.length));
  }
}

/**
 * Prepares to run a loop. WebAssembly sees only the loops' memory, so arrays are copied there and back, in runs. Where it
 * cannot be used, or the tables do not fit, the same loop runs as JavaScript.
 */
export function loopRunner(name: LoopName, roles: readonly ArgumentRole[]): LoopRunner {
  const { slots, tables: tableRoom, compiled } = loopMemory();
  const inputs: Route[] = [];
  const outputs: Route[] = [];
  const tables: Route[] = [];
  let runLength = SLOT_BYTES;
  roles.forEach((role, index) => {
    const { by, kind, width } = PASSING[role];
    if (by === "value") return;
    const region = width > 0 ? slots[index] : tableRoom;
    const entryBytes = region[kind].BYTES_PER_ELEMENT;
    const routes = width === 0 ? tables : by === "run out" ? outputs : inputs;
    routes.push({ index, by, width, region, view: region[kind], entryBytes });
    runLength = Math.min(runLength, SLOT_BYTES / (width * entryBytes));
  });
  const inSlots = inputs.concat(outputs);
  const soFar = roles.indexOf("so far") + 1;
  const [compiledLoop, plainLoop] = [compiled?.[name], loops[name] as Loop];

  return (units, args) => {
    const passed = new Array<unknown>(1 + args.length);
    for (let k = 0; k < args.length; k++) passed[k + 1] = args[k];
    const loop = compiledLoop && copyTablesIn(tables, args, passed) ? compiledLoop : plainLoop;
    for (let s = 0; s < inSlots.length; s++)
      passed[inSlots[s].index + 1] = loop === plainLoop ? inSlots[s].view : inSlots[s].region.address;
    for (let start = 0; start < units; start += runLength) {
      const end = Math.min(start + runLength, units);
      for (let i = 0; i < inputs.length; i++) copyRunIn(inputs[i], args[inputs[i].index], start, end);
      passed[0] = end - start;
      const result: unknown = Reflect.apply(loop, undefined, passed);
      if (soFar > 0) passed[soFar] = result;
      for (let o = 0; o < outputs.length; o++) {
        const { index, width, view } = outputs[o];
        (args[index] as NumberArray).set(view.subarray(0, width * (end - start)), width * start);
      }
    }
    if (loop !== plainLoop) copyTablesOut(tables, args, passed);
    return soFar > 0 ? passed[soFar] : undefined;
  };
}
