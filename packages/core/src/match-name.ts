/** Text that lower case alone makes loose: ASCII, with single spaces between its words and none beside a dash. */
const TIDY = /^[!-~]+$|^[!-,.-~]+(?: [!-,.-~]+)*$/;
const PLAIN_NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/;

/** A decimal number in its shortest spelling. It works on the digits, so that long identifiers stay distinct. */
function canonicalNumber(text: string): string {
  const parts = PLAIN_NUMBER.exec(text);
  if (!parts) return text;
  const fraction = (parts.at(3) ?? "").replace(/(?<!0)0+$/, "");
  const digits = `${parts[2].replace(/^0+/, "") || "0"}${fraction && `.${fraction}`}`;
  return parts[1] === "-" && digits !== "0" ? `-${digits}` : digits;
}

/**
 * The form in which names match loosely: trimmed, case-folded, NFC, with spaces and dashes unified,
 * and with `1`, `1.0` and `01` alike.
 */
export function looseName(name: string): string {
  if (TIDY.test(name)) return canonicalNumber(name.toLowerCase());
  return canonicalNumber(
    name
      .replace(/[\u200b\u2060\ufeff]/g, "")
      .toLowerCase()
      .toUpperCase()
      .toLowerCase()
      .normalize("NFC")
      .replace(/\s+/g, " ")
      .replace(/ ?[\p{Pd}\u2212] ?/gu, "-")
      .trim(),
  );
}

/** The indexes of the names that fit a spelling: one if it is exact, and otherwise all that fit loosely. */
interface NameMatch {
  readonly indexes: readonly number[];
  readonly exact: boolean;
}

function indexBy(names: readonly string[], key: (name: string) => string): Map<string, number[]> {
  const index = new Map<string, number[]>();
  names.forEach((name, i) => {
    const text = key(name);
    const found = index.get(text);
    if (found) found.push(i);
    else index.set(text, [i]);
  });
  return index;
}

/** Looks spellings up among `names`, exactly first and then loosely. Several indexes mean an ambiguity. */
export function nameMatcher(names: readonly string[]): (spelling: string) => NameMatch {
  const exact = indexBy(names, (name) => name);
  let loose: Map<string, number[]> | undefined;
  return (spelling) => {
    const found = exact.get(spelling);
    if (found) return { indexes: found, exact: true };
    loose ??= indexBy(names, looseName);
    return { indexes: loose.get(looseName(spelling)) ?? [], exact: false };
  };
}
