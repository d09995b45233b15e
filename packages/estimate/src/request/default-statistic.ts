import type { Table } from "@w/core";
import { looseName, missingValuesIn, nameMatcher, toNumber, viewTable } from "@w/core/internal";
import type { RakeOptions, Scheme } from "@w/schemes";
import { levelColumns } from "@w/schemes/internal";

/** A table, with the scheme that it is raked to if there is one. */
interface Described {
  readonly table: Table;
  readonly scheme?: Scheme;
  readonly options: Pick<RakeOptions, "missingValues">;
}

/**
 * What a column calls for. A variable that the scheme derives or rakes on, one with a label for every
 * value, and one whose values are mostly text have shares. Any other has a mean, so stray text in it is an error.
 */
export function defaultStatistic({ table, scheme, options }: Described, wanted: string): "mean" | "shares" {
  const view = viewTable(table);
  const index = nameMatcher(view.names)(wanted).indexes.at(0);
  const categorical = scheme ? levelColumns(scheme) : [];
  if (index === undefined || categorical.some((name) => looseName(name) === looseName(wanted)))
    return "shares";

  const { levels, labels, missingLevels } = view.encoded(view.names[index]);
  const blanks = new Set(
    [...missingValuesIn(wanted, options.missingValues), ...(missingLevels ?? [])].map((each) =>
      looseName(String(each)),
    ),
  );
  const answers = [...levels.keys()].filter((code) => !blanks.has(looseName(levels[code])));
  if (labels && answers.every((code) => labels[code] !== undefined)) return "shares";
  const numbers = answers.filter((code) => Number.isFinite(toNumber(levels[code])));
  return 2 * numbers.length >= answers.length ? "mean" : "shares";
}
