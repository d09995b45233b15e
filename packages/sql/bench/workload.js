const numbered = (count) => Array.from({ length: count }, (_, k) => k + 1);

/** Three text columns and two of integers, which make 3,600 cells. */
export const VARIABLES = {
  sex: ["Female", "Male"],
  age: ["18-24", "25-34", "35-44", "45-54", "55-64", "65+"],
  device: ["Phone", "Desktop", "Tablet"],
  region: numbered(20),
  income: numbered(5),
};

export const SCHEME = Object.fromEntries(
  Object.entries(VARIABLES).map(([name, levels]) => [
    name,
    Object.fromEntries(levels.map((level) => [level, 1])),
  ]),
);

export function bareGroupBy(table) {
  const names = Object.keys(VARIABLES).join(", ");
  return `SELECT ${names}, count(*) AS people FROM ${table} GROUP BY ${names}`;
}
