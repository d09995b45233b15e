import { expect, test } from "vitest";
import { controlText } from "../src/draft/controls.js";

test("a message names an option by its control, or else says where to set it", () => {
  expect(controlText("missing", "exclude")).toBe("“Missing answers: Exclude”");
  expect(controlText("where")).toBe("“where” in a targets file");
});
