import { RAKE_OPTION_NAMES } from "@w/schemes/internal";
import { expect, test } from "vitest";
import { CONTROLS, controlText } from "../src/draft/controls.js";

test("a message names an option by its control", () => {
  expect(controlText("missing", "exclude")).toBe("“Missing answers: Exclude”");
  expect(controlText("where")).toBe("“Rows to weight”");
});

test("every option of rake has a control", () => {
  expect(RAKE_OPTION_NAMES.filter((name) => !(name in CONTROLS))).toEqual(["onProgress"]);
});
