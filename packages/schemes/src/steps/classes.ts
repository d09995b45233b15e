import { countOf, findCells, listOf, option, printable, quote, recode, tabulate } from "@w/core/internal";
import type { IssueList } from "../issue-list.js";
import type { RakeOptions } from "../rake-options.js";
import { type BoundSteps, STATUS } from "./bound-steps.js";
import type { LevelTerm } from "./terms.js";

/** With fewer respondents than this, a class's factor is mostly noise. */
const THIN_CLASS = 20;
/** So many empty classes get an error each, and the rest share one. */
const MOST_NAMED = 10;

/** The combinations of some terms that occur, in the order of their levels. Each is named as in `region "North", sex "F"`. */
export function crossTerms(terms: readonly LevelTerm[], length: number): LevelTerm {
  const name = terms.map((term) => term.name).join("|");
  if (terms.length === 0)
    return { name, levels: ["the whole sample"], size: 1, codes: new Uint8Array(length) };
  const { size, ofRow, codes } = findCells(terms, length);
  const order = Array.from({ length: size }, (_, cell) => cell).sort((a, b) =>
    codes.reduce((first, part) => first || part[a] - part[b], 0),
  );
  const places = new Int32Array(size);
  order.forEach((cell, place) => (places[cell] = place));
  const levels = order.map((cell) =>
    terms
      .map((term, t) => {
        const level = term.levels[codes[t][cell]];
        return `${printable(term.name)} ${level === null ? "missing" : quote(level)}`;
      })
      .join(", "),
  );
  return { name, levels, size, codes: recode(ofRow, places, size) };
}

/** Adds an error for each class whose weight no respondent can carry, and warns of those with few respondents. */
export function checkClasses(
  classes: LevelTerm,
  { statuses, counts }: Pick<BoundSteps, "statuses" | "counts">,
  { mergeBelow }: RakeOptions,
  issues: IssueList,
): void {
  const [respondents, others, ineligible, unknown] = [
    STATUS.respondent,
    STATUS.nonrespondent,
    STATUS.ineligible,
    STATUS.unknown,
  ].map(
    (status) =>
      tabulate(
        [classes],
        counts.map((count, cell) => (statuses[cell] === status ? count : 0)),
      )[0],
  );
  const place = { variable: classes.name || null };
  const aside =
    mergeBelow === undefined
      ? ""
      : ` ${option("mergeBelow")} looks only at levels that have targets, not at classes.`;
  const advice = (which: string): string =>
    `Pool ${which} with a similar class by "merge", put numbers in bands, or use fewer variables.${aside}`;
  const thin: string[] = [];
  let empty = 0;
  classes.levels.forEach((level, c) => {
    // Where all who are known are ineligible, so are the unknown taken to be.
    const waiting = others[c] + (others[c] + respondents[c] > 0 || ineligible[c] === 0 ? unknown[c] : 0);
    if (waiting === 0 || respondents[c] >= THIN_CLASS) return;
    if (respondents[c] > 0) thin.push(`${level} (${respondents[c]})`);
    else if (++empty <= MOST_NAMED) {
      const details = `The class of ${level} has no respondents to carry the weight of its ${countOf(waiting, "row")}. ${advice("it")}`;
      issues.error("empty-class", details, place);
    }
  });
  if (empty > MOST_NAMED) {
    const details = `In all, ${countOf(empty, "class", "classes")} have no respondents. With this many, give "model" in place of "classes".`;
    issues.error("empty-class", details, place);
  }
  if (thin.length > 0 && classes.size > 1) {
    const details = `${countOf(thin.length, "nonresponse class has", "nonresponse classes have")} fewer than ${THIN_CLASS} respondents, which makes a factor unstable: ${listOf(thin, 4)}. ${advice(thin.length > 1 ? "each" : "it")}`;
    issues.warn("thin-class", details, place);
  }
  if (others.every((count, c) => count + unknown[c] === 0)) {
    const details = `Every eligible row is a respondent, so "nonresponse" changes no weight. It needs the rows of those who were sampled and did not respond.`;
    issues.warn("no-nonrespondents", details);
  }
}
