import { type EncodedColumn, toNumber } from "@w/core/internal";
import type { Binding } from "../binding.js";
import type { RakeOptions } from "../rake-options.js";
import { missingTest } from "./column-variable.js";

/** Numbers the households. A row with none is a household of its own. */
export function numberHouseholds(
  column: EncodedColumn,
  { missingValues = [] }: RakeOptions,
): Binding["households"] {
  const { codes, levels, labels, missingLevels = [] } = column;
  // A 99 that means "refused" in a question is an ordinary number for a household.
  const markers = [
    ...missingValues.filter((value) => !(toNumber(value) >= 0 && toNumber(value) < Infinity)),
    ...missingLevels,
  ];
  if (column.complete && !column.declared && markers.length === 0) return { codes, size: levels.length };

  const [UNSEEN, NONE] = [-1, -2];
  const isMarker = missingTest(markers);
  const numberOf = new Int32Array(levels.length + 1).map((_, code) =>
    code === levels.length || isMarker(levels[code], labels?.[code]) ? NONE : UNSEEN,
  );
  const households = new Int32Array(codes.length);
  let size = 0;
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (numberOf[code] === UNSEEN) numberOf[code] = size++;
    households[row] = numberOf[code] === NONE ? size++ : numberOf[code];
  }
  return { codes: households, size };
}
