import { looseName, nameMatcher } from "./match-name.js";

/** How the columns of one question hold its answers. */
type AnswerCoding =
  /** Each column is a choice, and is blank unless it is ticked, as from SurveyMonkey. */
  | { readonly kind: "ticks" }
  /** Each column is a choice, and is ticked where it holds the `counted` value. With `namedByValue`, that value's label names the choice. */
  | { readonly kind: "dichotomies"; readonly counted: string; readonly namedByValue: boolean }
  /** The columns hold the first choice that was mentioned, the second, and so on. */
  | { readonly kind: "categories" };

/** A question that is spread over several columns, such as an SPSS multiple-response set. */
export type ResponseSet = AnswerCoding & {
  readonly name: string;
  readonly label?: string;
  /** Each column's label, and its name. */
  readonly choices: readonly (readonly [label: string, column: string])[];
};

/** The key under which a record of columns carries the sets that its file declares. */
export const RESPONSE_SETS: unique symbol = Symbol.for("weighbridge.responseSets");

const BEFORE_CHOICE = " - ";

/** The columns that are named "Question - Choice" for one question. */
function columnsOfChoices(names: readonly string[], wanted: string): ResponseSet | undefined {
  const question = looseName(wanted);
  const choices = names.flatMap((column) => {
    const pieces = column.split(BEFORE_CHOICE);
    const cut = pieces.findIndex(
      (_, p) => p > 0 && looseName(pieces.slice(0, p).join(BEFORE_CHOICE)) === question,
    );
    return cut < 0 ? [] : [[pieces.slice(cut).join(BEFORE_CHOICE), column] as const];
  });
  return choices.length > 1 ? { kind: "ticks", name: wanted, choices } : undefined;
}

/** The question that `wanted` means, unless a column has that name. A set goes by its name, with or without "$", or its label. */
export function findQuestion(
  { names, sets = [] }: { readonly names: readonly string[]; readonly sets?: readonly ResponseSet[] },
  wanted: string,
): ResponseSet | undefined {
  if (names.includes(wanted) || nameMatcher(names)(wanted).indexes.length > 0) return undefined;
  const bare = (name: string): string => looseName(name).replace(/^\$/, "");
  const labelled = sets.filter(({ label }) => label !== undefined && looseName(label) === looseName(wanted));
  return (
    sets.find(({ name }) => bare(name) === bare(wanted)) ??
    (labelled.length === 1 ? labelled[0] : columnsOfChoices(names, wanted))
  );
}
