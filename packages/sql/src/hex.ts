// Answers travel as the hexadecimal of their bytes, which no driver, file format or spreadsheet alters.

/** The text that some bytes spell in UTF-8, or `undefined` if they are not UTF-8. */
function utf8Of(hex: string): string | undefined {
  try {
    return decodeURIComponent(hex.replace(/../g, "%$&"));
  } catch {
    return undefined;
  }
}

/** The text of some bytes: UTF-8, or else Latin-1, since ClickHouse's strings may hold anything. */
export function textOf(hex: string): string {
  return utf8Of(hex) ?? hex.replace(/../g, (byte) => String.fromCharCode(parseInt(byte, 16)));
}

/** The bytes as text that is fit to stand in a query, or `undefined` if they hold control characters or are not UTF-8. */
export function plainTextOf(hex: string): string | undefined {
  const text = utf8Of(hex);
  return text === undefined || /\p{Cc}/u.test(text) ? undefined : text;
}
