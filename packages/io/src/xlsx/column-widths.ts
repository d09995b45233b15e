import { attribute, elements, findElement, flag, opening, rebuilt, withAttribute } from "./xml.js";

/** Widths in characters. A narrower column than the first shows a weight rounded to a digit or two, or as "#". */
const [NARROWEST, AMPLE] = [6, 12];

const numberAt = (tag: string, name: string): number => Number(attribute(tag, name) ?? NaN);

function withAttributes(tag: string, values: Record<string, number | undefined>): string {
  return Object.entries(values).reduce(
    (edited, [name, value]) => withAttribute(edited, name, value?.toString()),
    tag,
  );
}

/** The `col` tags with one column, counted from 1, in view. Each tag describes the columns from `min` to `max`. */
function withColumnShown(
  tags: readonly string[],
  column: number,
  usualWidth: number,
  prefix: string,
): readonly string[] {
  const own = tags.find((tag) => numberAt(tag, "min") <= column && column <= numberAt(tag, "max"));
  const width = Number(attribute(own ?? "", "width") ?? usualWidth);
  if (!flag(own ?? "", "hidden") && width >= NARROWEST) return tags;
  const shown = withAttributes(own ?? `<${prefix}col/>`, {
    min: column,
    max: column,
    width: Math.max(width, AMPLE),
    customWidth: 1,
    hidden: undefined,
    outlineLevel: undefined,
  });
  const rest = own
    ? [withAttributes(own, { max: column - 1 }), withAttributes(own, { min: column + 1 })]
    : [];
  return [...tags.filter((tag) => tag !== own), shown, ...rest]
    .filter((tag) => numberAt(tag, "min") <= numberAt(tag, "max"))
    .sort((a, b) => numberAt(a, "min") - numberAt(b, "min"));
}

/** The start of a sheet with some columns, counted from 0, neither hidden nor too narrow to read. */
export function showColumns(xml: string, columns: readonly number[]): string {
  const start = new RegExp(opening("sheetData").source).exec(xml);
  if (!start) return xml;
  const [head, prefix] = [xml.slice(0, start.index), start[1]];
  const usualWidth = Number(
    attribute(findElement(head, "sheetFormatPr")?.tag ?? "", "defaultColWidth") ?? NARROWEST,
  );
  const before: readonly string[] = Array.from(elements(head, "col"), (col) =>
    rebuilt({ ...col, content: "" }),
  );
  const after = columns.reduce(
    (tags, column) => withColumnShown(tags, column + 1, usualWidth, prefix),
    before,
  );
  if (after === before) return xml;
  // The lists of columns come last before the cells.
  const end = findElement(head, "cols")?.start ?? head.length;
  return `${head.slice(0, end)}<${prefix}cols>${after.join("")}</${prefix}cols>${xml.slice(head.length)}`;
}
