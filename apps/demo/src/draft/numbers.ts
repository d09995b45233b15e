import { markShownBy, quote, readingsOf } from "@w/core/internal";

/** What a box holds: a number, nothing, or what is wrong with it. */
export interface Typed {
  readonly value?: number;
  readonly fault?: string;
}

type NumberReadings = ReturnType<typeof readingsOf>;
const MARKS = [".", ","] as const;

const readings = (text: string): NumberReadings => readingsOf(text.replace(/[%％]\s*$/, "").trim());
const isDoubtful = (each: NumberReadings): boolean =>
  each["."] !== each[","] && markShownBy(each) === undefined;

export function isNumber(text: string): boolean {
  return MARKS.some((mark) => readings(text)[mark] !== undefined);
}

/** One number. "1,200" has two meanings, and is a fault unless the box is known to hold a small or a large number. */
export function readNumber(text: string, size?: "small" | "large"): Typed {
  if (text.trim() === "") return {};
  const values = MARKS.flatMap((mark) => readings(text)[mark] ?? []);
  if (values.length === 0) return { fault: `${quote(text)} is not a number.` };
  const [small, large = small] = values.sort((a, b) => Math.abs(a) - Math.abs(b));
  if (size ?? small === large) return { value: size === "large" ? large : small };
  return { fault: `${quote(text)} could be ${spell(small)} or ${spell(large)}. Type one of those.` };
}

/** Sums above this are taken for counts, which need make no round number. */
export const MOST_PERCENT = 150;

/** Whether a sum is the 100 or the 1 of percentages or shares, give or take their rounding. */
export function isWhole(sum: number): boolean {
  return Math.abs(sum - 100) < 0.05 || Math.abs(sum - 1) < 0.0005;
}

/** The decimal mark of a list: the one that its other numbers show, or under which it adds up, or that makes no odds. */
function markOf(all: readonly NumberReadings[], texts: readonly string[]): "." | "," | undefined {
  const shown = MARKS.filter((mark) => all.some((each) => markShownBy(each) === mark));
  if (shown.length === 1) return shown[0];
  const adding = MARKS.find((mark) => isWhole(all.reduce((sum, each) => sum + (each[mark] ?? 0), 0)));
  const filled = texts.filter((text) => text.trim() !== "");
  const isAlike = MARKS.some((mark) =>
    filled.every((text) => text.includes(mark) && isDoubtful(readings(text))),
  );
  return adding ?? (isAlike ? "." : undefined);
}

/** A variable's targets, read together, since one may settle what the "1,200" of another means. */
export function readTargetTexts(texts: readonly string[]): Typed[] {
  const all = texts.map(readings);
  const mark = all.some(isDoubtful) ? markOf(all, texts) : ".";
  return all.map((each, k) => (mark && isDoubtful(each) ? { value: each[mark] } : readNumber(texts[k])));
}

/** A number as text that has only that reading. */
export function spell(value: number): string {
  return isDoubtful(readings(String(value))) ? `${value}0` : String(value);
}

/** The sum of some typed numbers, without the dust of binary fractions. */
export function sumOf(typed: readonly Typed[]): number {
  return Number(typed.reduce((sum, { value = 0 }) => sum + value, 0).toPrecision(14));
}
