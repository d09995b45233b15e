import { isRecord } from "@w/core/internal";

function shellWord(text: string): string {
  return /^[\p{L}\p{N}_.,=+:@%/-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function listText(value: unknown): string {
  const item = (each: unknown): string => {
    // JSON has no infinity, so a cap that is absent comes as null.
    const text = typeof each === "string" ? each : each === null ? "inf" : JSON.stringify(each);
    return /[,"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return [value].flat().map(item).join(",");
}

/** An option of the libraries, with any value, as it is typed on the command line: `--bounds 0.3,4`. */
export function flagText(name: string, value: unknown): string {
  const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  if (value === undefined || value === true) return flag;
  if (!isRecord(value)) return `${flag} ${shellWord(typeof value === "string" ? value : listText(value))}`;
  return Object.entries(value)
    .map(([column, levels]) => `${flag} ${shellWord(`${column}=${listText(levels)}`)}`)
    .join(" ");
}
