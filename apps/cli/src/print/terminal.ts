const CODES = { bold: [1, 22], dim: [2, 22], red: [31, 39], yellow: [33, 39] } as const;

/** The width of standard error, if it is a terminal that can move its cursor. */
export function terminalWidth(): number | undefined {
  const { isTTY, columns } = process.stderr;
  return isTTY && process.env.TERM !== "dumb" ? columns || 80 : undefined;
}

/** Text in a style, where standard error is a terminal that wants colour. */
export function paint(style: keyof typeof CODES, text: string): string {
  const [on, off] = CODES[style];
  return process.stderr.isTTY && process.stderr.hasColors() ? `\x1b[${on}m${text}\x1b[${off}m` : text;
}

/** A message broken between words to fit a terminal. In a log or a pipe it stays on one line. */
export function wrap(text: string): string {
  const width = terminalWidth() ?? Infinity;
  const [first, ...words] = text.split(" ");
  const lines = [first];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length < width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(`  ${word}`);
  }
  return lines.join("\n");
}
