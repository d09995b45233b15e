/**
 * The numbers that a name such as "18-34" stands for: those from `from` up to, but not including, `below`.
 * An end that the name includes covers its last digit, so "18-34" is below 35 and "18.5-24.9" is below 25.
 */
export interface NamedRange {
  /** `-Infinity` for "Under 18", and 66 for "Over 65". */
  readonly from: number;
  /** `Infinity` for "55+". */
  readonly below: number;
  /** The lower end as it is written, which is 65 for "Over 65". */
  readonly low: number;
  /** The upper end as it is written, which is 34 for "18-34". */
  readonly high: number;
}

/** Words for what is counted, which say nothing about the range. They are compared without accents. */
const FILLER =
  /(?<!\p{L})(?:of age|years? old|aged?s?|years?|yrs?|y\/?o|y(?! mas)|im alter|^alter|jahren?|jahr|jahrige[nr]?|jaar|ar|aar|ara|vuotta|lat|let|лет|года?|ans?|anos?|anni|anno|persons?|people|personen|employees?|hours?|hrs?)(?!\p{L})\.?|[$€£¥%]/gu;

/** A number, with its thousands grouped or not, then its decimals, then "k" for thousands. */
const NUMBER = /((?<![^\s(<>=[,])-)?(?:([1-9]\d{0,2}(?:[,.' ]\d{3})+(?!\d))|(\d+))(?:[.,](\d+))?(k\b)?/g;

const FROM = "(?:(?:from|between|von|zwischen|de|da|van|entre) )?";
const TO = "(?:-|_|to|through|and|bis|und|a|et|e|t/m)";
const UNDER =
  "(?:<|under|below|(?:less|fewer|younger) than|unter|weniger als|(?:moins|menos) de|meno di|(?:jonger|minder) dan)";
const OVER =
  "(?:>|over|above|(?:more|older|greater) than|uber|mehr als|(?:plus|mas|mais) de|piu di|oltre|(?:ouder|meer) dan)";
const OR = "(?:and|or|&|und|oder|u\\.|et|ou|y|o|e|en|of|og|och|eller|ja|i|a|и)";
const MORE =
  "(?:over|above|older|more|up|upwards?|higher|greater|mehr|alter|plus|mas|mais|piu|oltre|ouder|meer|derover|eldre|aldre|mer|yli|wiecej|vice|старше)";
const LESS = "(?:under|below|younger|less|fewer|lower|weniger|junger|moins|menos|meno|jonger|minder)";

type End = "included" | "excluded" | "open";

/** Each wording, with # for a number, and what it says of the lower and the upper end. */
const WORDINGS = (
  [
    ["#", "included", "included"],
    [`${FROM}# ${TO} #|\\[ # , # \\]`, "included", "included"],
    [`${FROM}# (?:${TO} |but )?${UNDER} #|${FROM}# tot #|\\[ # , # \\)`, "included", "excluded"],
    [`${OVER} # (?:${TO}|up to) #|\\( # , # \\]`, "excluded", "included"],
    [`(?:de )?# (?:\\+|plus|${OR} ${MORE})|(?:>=|at least|ab|from|vanaf) #`, "included", "open"],
    [`${OVER} #`, "excluded", "open"],
    [`${UNDER} #|tot #`, "open", "excluded"],
    [`# ${OR} ${LESS}|(?:<=|up to|at most|bis|bis zu|hasta|fino a) #`, "open", "included"],
  ] as const
).map(([wording, lower, upper]) => ({ pattern: new RegExp(`^(?:${wording})$`), lower, upper }));

/** Rewrites the codes of Eurostat and SDMX, such as Y_GE85, Y_LT5 and Y15T19. */
function withoutCodes(text: string): string {
  const signs: Record<string, string> = { ge: ">=", gt: ">", le: "<=", lt: "<" };
  return text
    .replace(/^y_?([gl][et])(?=\d)/, (_, sign: string) => signs[sign])
    .replace(/^y(\d+)t(?=\d)/, "$1-")
    .replace(/^y(?=\d)/, "");
}

function plainText(name: string): string {
  const text = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[\p{Pd}\u2212]/gu, "-")
    .replace("≥", ">=")
    .replace("≤", "<=")
    .replace(/\s+/g, " ")
    .trim();
  return withoutCodes(text)
    .replace(/^([[(][^,]+),(?=[^,]+[\])]$)/, "$1 , ")
    .replace(/-(?= bis|jahrige|year)/g, " ")
    .replace(/year-olds?/, "")
    .replace(FILLER, "")
    .replace(/(?<=\d) +-(?=\d)/, "-");
}

/** A number in a name, as a whole number of steps of its last digit. */
interface WrittenNumber {
  readonly steps: number;
  readonly stepsInOne: number;
}

function figureOf(match: RegExpExecArray, inThousands: boolean): WrittenNumber {
  const [sign, grouped, plain, decimals] = [1, 2, 3, 4].map((group) => match.at(group) ?? "");
  const steps = Number(`${sign}${grouped.replace(/\D/g, "")}${plain}${decimals}`);
  const stepsInOne = 10 ** decimals.length;
  return inThousands ? { steps: (steps * 1000) / stepsInOne, stepsInOne: 1 } : { steps, stepsInOne };
}

/** An end as it is written, and one step past that. */
function valuesOf(figure: WrittenNumber | undefined, end: End, open: number): [at: number, past: number] {
  if (!figure || end === "open") return [open, open];
  return [figure.steps / figure.stepsInOne, (figure.steps + 1) / figure.stepsInOne];
}

/**
 * Reads a level's name as a range of numbers: "18-34", "35 to 54", "55+", "Under 18", "<25" or a single
 * number, and the wordings of statistical offices, such as "Aged 85 years and over", "Y_GE85" and
 * "3 bis unter 6 Jahre". Three digits after a comma or a point are thousands, unless only 0 comes before.
 *
 * @returns `undefined` unless the whole name is a range, so that "Men 18-34" and "6-11 months" are none.
 */
export function readRange(name: string): NamedRange | undefined {
  if (name.length > 100) return undefined;
  const text = plainText(name);
  const words = text.replace(NUMBER, " # ").match(/[<>]=?|[\p{L}/.]+|\S/gu) ?? [];
  const wording = WORDINGS.find(({ pattern }) => pattern.test(words.join(" ")));
  if (!wording || text.includes("#")) return undefined;

  const numbers = [...text.matchAll(NUMBER)];
  // In "25-50k" both ends are thousands, but in "500-2k" only one is.
  const last = numbers[numbers.length - 1];
  const sharesUnit = last[0].endsWith("k") && parseFloat(numbers[0][0]) < parseFloat(last[0]);
  const figures = numbers.map((match) => figureOf(match, match[0].endsWith("k") || sharesUnit));
  const [low, pastLow] = valuesOf(figures.at(0), wording.lower, -Infinity);
  const [high, pastHigh] = valuesOf(figures.at(-1), wording.upper, Infinity);
  const from = wording.lower === "excluded" ? pastLow : low;
  const below = wording.upper === "included" ? pastHigh : high;
  return from < below && low <= high ? { from, below, low, high } : undefined;
}
