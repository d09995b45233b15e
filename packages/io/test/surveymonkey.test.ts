import { expect, test } from "vitest";
import { readTable } from "../src/index.js";
import { fileOf } from "./text-files.js";

test.each([
  [
    "Brand,,Buy,Sex\nResponse,None of these,Response,Response\nA,,Yes,M\nB,,No,F\n",
    "Brand|Brand - None of these|Buy|Sex",
  ],
  ["Sex,Media,\nResponse,TV,Radio\nF,TV,\nM,,Radio\n", "Sex|Media - TV|Media - Radio"],
  ["Media,,Sex\nTV,Radio,Response\n1,,F\n,2,M\n", "Media - TV|Media - Radio|Sex"],
  ["Media,,Sex,\nTV,Radio,M,F\nTV,,M,\n,Radio,,F\n", "Media - TV|Media - Radio|Sex - M|Sex - F"],
  ["Rate,Sex,Why\nPrice,Response,Open-Ended Response\nGood,F,Cheap\nBad,M,\n", "Rate - Price|Sex|Why"],
  ["Sex,Media, \n Response ,TV,Radio\nF,TV, \nM, ,Radio\n", "Sex|Media - TV|Media - Radio"],
  ["A,B,C,wave\nResponse,Response,Response,1\nx,y,z,1\ny,z,x,1\n", "A|B|C|wave - 1"],
])("SurveyMonkey's second header is found without a column of identifiers: %j", async (text, names) => {
  expect(await readTable(fileOf(text))).toMatchObject({ rows: 2, names: names.split("|") });
});

test.each([
  "name,status\nAda,Response\nBo,Refusal\n",
  "id,first,second\n1,Response,Response\n2,Refusal,Refusal\n",
  ",status\n0,Response\n1,Refusal\n",
  "sex,city,\nM,Oslo,late\nM,Oslo,\n",
])("a first respondent is not taken for that header: %j", async (text) => {
  expect((await readTable(fileOf(text))).rows).toBe(2);
});
