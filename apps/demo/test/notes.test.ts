import { issue, option } from "@w/core/internal";
import { RAKE_OPTION_NAMES } from "@w/schemes/internal";
import { expect, test } from "vitest";
import { notesOf, plainText } from "../src/draft/note.js";
import { controlOf } from "../src/draft/plain-words.js";
import { libraryMessages } from "./library-messages.js";

const FLAG_OR_COMMAND = /(^|\s)--[a-z]|\bweigh (rake|check|targets|tables|estimate|stream|sql)\b/;
const CODE = /`|[{[]"|\{\}|\b[a-z]+[A-Z][a-z]|(?<!shift)_[a-z]/;
const KEY =
  /"(version|derive|bins|from|cross|multi|merge|means|targets|groups|segments|options|where|nonresponse|propensity|respondents|classes|model|on)"/;

test("nothing that the libraries can say names a flag, a command, an option or a key in the app", () => {
  const messages = libraryMessages();
  expect(messages.length).toBeGreaterThan(500);
  const technical = messages
    .map(({ file, details, issueType }) => ({ file, text: plainText(issue("error", issueType, details)) }))
    .filter(({ text }) => [FLAG_OR_COMMAND, CODE, KEY].some((pattern) => pattern.test(text)));
  expect(technical.map(({ file, text }) => `${file}: ${text}`)).toEqual([]);
}, 60_000);

test("every option of raking that a user can set has a control", () => {
  expect(RAKE_OPTION_NAMES.filter((name) => !controlOf(name))).toEqual(["onProgress"]);
});

test("an error is one sentence, and the rest is its detail, with the controls that it names", () => {
  const details = `"St. Ives. North" has 1.5 rows. Use ${option("missing", "exclude")}, or ${option("where", { a: ["b"] })}.`;
  expect(notesOf([issue("error", "any", details, { variable: "town", rows: [2] })])).toMatchObject([
    {
      text: 'town: "St. Ives. North" has 1.5 rows.',
      detail: "Use “Missing answers: Exclude”, or “Rows to weight: a is b”. See row 3.",
      controls: ["Missing answers", "Rows to weight"],
    },
  ]);
});

test("an answer that happens to be spelled like a key or a flag stays as it is", () => {
  const details = '"derive", "--want" and "`missing`" have no target.';
  expect(plainText(issue("error", "unknown-level", details))).toBe(details);
});

test("with the file's own weights, an option goes by the control that sets it there", () => {
  const [{ text }] = notesOf(
    [issue("error", "any", `Use ${option("missing", "exclude")}.`)],
    undefined,
    true,
  );
  expect(text).toBe("Use “Rows with no weight: Exclude”.");
});
