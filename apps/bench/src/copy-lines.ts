// The least that any weighting command must do: look at every byte, and write each line with a number added.
import { readFileSync, writeFileSync } from "node:fs";

const NEWLINE = 10;

function copyLines(input: Uint8Array, ending: Uint8Array): Uint8Array {
  let lines = 0;
  for (let i = 0; i < input.length; i++) if (input[i] === NEWLINE) lines++;
  const output = new Uint8Array(input.length + lines * ending.length);
  for (let from = 0, to = 0; from < input.length; from++) {
    if (input[from] === NEWLINE) for (let k = 0; k < ending.length; k++) output[to++] = ending[k];
    output[to++] = input[from];
  }
  return output;
}

const [from, to] = process.argv.slice(2);
writeFileSync(to, copyLines(readFileSync(from), Buffer.from(`,${Math.SQRT2}`)));
