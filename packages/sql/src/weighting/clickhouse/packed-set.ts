/** A number in base 26, least digit first: small letters, and a capital to end it. */
function spell(number: bigint): string {
  let letters = "";
  let rest = number;
  for (; rest >= 26n; rest /= 26n) letters += String.fromCharCode(97 + Number(rest % 26n));
  return letters + String.fromCharCode(65 + Number(rest));
}

/**
 * A subquery for a set of unsigned 64-bit numbers, written as the steps from each to the next. That takes
 * one letter a number where they are dense, and one more for each 26 times sparser.
 */
export function packedSet(numbers: readonly bigint[]): string {
  const sorted = BigUint64Array.from(numbers).sort();
  const steps = Array.from(sorted, (number, i) => spell(i === 0 ? number : number - sorted[i - 1]));
  const longest = steps.reduce((most, step) => Math.max(most, step.length), 0);
  // A letter's last five bits count from 1. Past the end of a step they are 0, which must count as "a" does.
  const digits = Array.from(
    { length: longest },
    (_, place) =>
      `toUInt64(greatest(bitAnd(reinterpretAsUInt8(substring(_weigh_step, ${place + 1}, 1)), 31), 1) - 1) * ${26n ** BigInt(place)}`,
  );
  const spelled = `extractAll('${steps.join("")}', '[a-z]*[A-Z]')`;
  return `(SELECT arrayJoin(arrayCumSum(arrayMap(_weigh_step -> ${digits.join(" + ")}, ${spelled}))))`;
}
