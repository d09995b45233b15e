// One synthetic population, and ways to write it as a table. No figure here is real.

export const PLACES = ["Northland", "Southland"];
export const YEARS = [2021, 2022];
export const OLDEST = 100;

/** The people of one age. Sex 0 is men and 1 is women. */
const people = (place: number, year: number, sex: number, age: number) =>
  1500 + 700 * place + 31 * (year - 2021) + 53 * sex + ((age * age * (7 + sex)) % 389) - 9 * age;

export type Band = readonly [from: number, to: number];
export const ALL: Band = [0, OLDEST];
export const BOTH = 2;

/** The people in a band of ages, of one sex or of both. */
export function count([from, to]: Band, sex = BOTH, place = 0, year = 2022): number {
  if (sex === BOTH) return count([from, to], 0, place, year) + count([from, to], 1, place, year);
  return Array.from({ length: to - from + 1 }, (_, k) => people(place, year, sex, from + k)).reduce(
    (a, b) => a + b,
  );
}

export const WANT = { sex: ["Male", "Female"], age: ["20-39", "40-64", "65+"] };
/** The targets of `WANT` for Northland in 2022. */
export const EXPECTED = {
  sex: { Male: count([20, OLDEST], 0), Female: count([20, OLDEST], 1) },
  age: { "20-39": count([20, 39]), "40-64": count([40, 64]), "65+": count([65, OLDEST]) },
};

export const FIVES = Array.from({ length: 18 }, (_, k): Band => [5 * k, k === 17 ? OLDEST : 5 * k + 4]);
export const SINGLES = Array.from({ length: OLDEST + 1 }, (_, age): Band => [age, age]);
export const SEXES = [BOTH, 0, 1];

/** Names bands by templates, in which # is the first age and @ the last. */
export const named =
  (closed: string, open: string, total = "") =>
  (band: Band) =>
    band === ALL
      ? total
      : (band[1] === OLDEST ? open : closed)
          .replaceAll("#", String(band[0]))
          .replaceAll("@", String(band[1]));
export const grouped = (value: number, mark: string) => String(value).replace(/\B(?=(\d{3})+$)/g, mark);
export const quoted = (cells: readonly unknown[]) => cells.map((cell) => `"${String(cell)}"`);

type Row = readonly unknown[];
export const text = (delimiter: string, rows: readonly Row[]) =>
  rows.map((row) => `${row.join(delimiter)}\n`).join("");

/** A row for each place, year, sex and band. */
export function long(
  bands: readonly Band[],
  sexes: readonly number[],
  row: (at: { place: number; year: number; sex: number; band: Band; value: number }) => Row,
) {
  return [0, 1].flatMap((place) =>
    YEARS.flatMap((year) =>
      sexes.flatMap((sex) =>
        bands.map((band) => row({ place, year, sex, band, value: count(band, sex, place, year) })),
      ),
    ),
  );
}

export const english = named("# to @ years", "# years and over", "All ages");
export const ENGLISH = ["Male", "Female", "Total"];
export const plain = named("#-@", "#+", "Total");
export const PICK = ["Northland", "2022"];

/** A file, and the picks that lead to Northland in 2022. */
export interface Layout {
  readonly name?: string;
  readonly pick?: string[];
  readonly content: string;
}
