import { parseHTML } from "linkedom";
import { htmlReport } from "../src/index.js";

/** Five people, whose weights under `TARGETS` are 0.45, 0.45, 1.5, 0.6 and 2. */
export const FIVE = { sex: ["M", "M", "M", "F", "F"], age: ["Y", "Y", "O", "Y", "O"] };
export const TARGETS = { sex: { M: 48, F: 52 }, age: { Y: 30, O: 70 } };

/** A report, parsed. */
export function open(...args: Parameters<typeof htmlReport>) {
  const html = htmlReport(...args);
  const { document } = parseHTML(html);
  const all = (selector: string) => [...document.querySelectorAll(selector)];
  const textOf = (element: Element) => element.textContent.replace(/\s+/g, " ").trim();
  return {
    html,
    all,
    texts: (selector: string) => all(selector).map(textOf),
    text: (selector: string) => all(selector).map(textOf).join(" "),
    rows: (selector: string) => all(`${selector} tbody tr`).map((row) => [...row.children].map(textOf)),
  };
}

/** Columns from cells written as "3 N M": so many rows with those answers. */
export function tableOf(names: string[], ...cells: string[]) {
  const rows = cells
    .map((cell) => cell.split(" "))
    .flatMap(([count, ...answers]) => Array.from({ length: Number(count) }, () => answers));
  return Object.fromEntries(names.map((name, j) => [name, rows.map((row) => row[j])]));
}
