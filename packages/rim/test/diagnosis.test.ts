import { viewTable } from "@w/core/internal";
import { describe, expect, test } from "vitest";
import { rake, tightestBounds } from "../src/index.js";
import { efficiencyByCapOf, planRaking } from "../src/internal.js";
import { errorOf, expectClose, fixture, letters, sum } from "./helpers.js";

const half = { M: 50, F: 50 };
const scarce = [{ g: ["Alpha", "Beta", "Beta", "Beta", "Beta"] }, { g: { Alpha: 65, Beta: 35 } }] as const;
const [reference] = fixture("infeasible");

function refusal(table, scheme, options?) {
  const error = errorOf(() => rake(table, scheme, options));
  expect(error.code).toBe("infeasible");
  return error;
}

describe("an impossible request", () => {
  test("names the level and the cap that would work", () => {
    const { message, issues } = refusal(...scarce, { bounds: [0, 2] });
    expect(message).toContain('g: "Alpha" needs weights of at least 3.25; the cap is 2.');
    expect(issues[0].remedies[0].options).toEqual({ bounds: [0, 3.25] });
  });

  test("names the floor that would work", () => {
    const { message } = refusal({ g: letters("ABBB") }, { g: { A: 70, B: 30 } }, { bounds: [0.5, 9] });
    expect(message).toContain('"B" needs weights of at most 0.4; the floor is 0.5. Lower the floor to 0.4');
  });

  test("moves both bounds where neither can do it alone", () => {
    const [{ options }] = refusal(...scarce, { bounds: [0.5, 2] }).issues[0].remedies;
    expect(options.bounds[0]).toBeLessThanOrEqual(0.4375);
    expect(options.bounds[1]).toBe(3.25);
  });

  test("names the variables in conflict and leaves the innocent out", () => {
    const table = { zone: letters("NSNS"), sex: letters("MMFF"), band: letters("YYOO") };
    const { message } = refusal(table, { zone: { N: 40, S: 60 }, sex: half, band: { Y: 30, O: 70 } });
    expect(message).toMatch(/sex and band cannot be met together.*can only be 50%/);
    expect(message).not.toContain("zone");
  });

  test("suggests levels to merge", () => {
    const table = { job: letters("AAWWWRRR"), band: letters("YYMMOMOO") };
    const { issues } = refusal(table, { job: { A: 10, W: 50, R: 40 }, band: { Y: 30, M: 35, O: 35 } });
    expect(issues[0].remedies[0].merge.levels).toHaveLength(2);
  });

  test("gives a mean's reachable range, alone or beside other targets", () => {
    const table = { sex: letters("MFMF"), hours: [1, 2, 1.5, 3] };
    const withMean = (hours) =>
      refusal(table, { version: 1, targets: { sex: half }, means: { hours } }).message;
    expect(withMean(3.5)).toContain("from 1 to 3; its target is 3.5");
    expect(withMean(3.5)).not.toContain("sex");
    expect(withMean(2.5)).toContain("from 1.5 to 2.25; its target is 2.5");
  });

  test("names each segment that fails, with one cap for them all", () => {
    const table = { zone: letters("NNNNSSSSEEEE"), sex: letters("MFFFMFFFMMFF") };
    const segments = { N: { sex: { M: 60, F: 40 } }, S: { sex: { M: 75, F: 25 } }, E: { sex: half } };
    const { issues } = refusal(
      table,
      { segment_by: "zone", segment_targets: { N: 1, S: 1, E: 1 }, segments },
      { bounds: [0, 2] },
    );
    expect(issues.map(({ group, variable }) => [group, variable])).toEqual([
      ["N", "sex"],
      ["S", "sex"],
    ]);
    expect(issues[0].remedies[0].options.bounds).toEqual([0, 3]);
  });

  test("blames a segment's size rather than the variables within it", () => {
    const scheme = {
      segment_by: "zone",
      segment_targets: { N: 75, S: 25 },
      segments: { N: { sex: half }, S: { sex: half } },
    };
    const { message } = refusal({ zone: letters("NNSSSSSS"), sex: letters("MFMFMFMF") }, scheme, {
      bounds: [0, 2],
    });
    expect(message).toContain('zone: "N" needs weights of at least 3;');
    expect(message).not.toContain("sex");
  });

  test("says when households are in the way", () => {
    const { message } = refusal(
      { sex: letters("MFMF"), home: [1, 1, 2, 2] },
      { sex: { M: 40, F: 60 } },
      { household: "home" },
    );
    expect(message).toMatch(/whole households.*can only be 50%/);
  });

  test("says when a level has only base weights of zero", () => {
    expect(refusal({ sex: letters("MMFF") }, { sex: half }, { baseWeight: [0, 0, 1, 1] }).message).toContain(
      '"M" has a target, but nobody in it can have weight',
    );
  });

  test("is refused by the linear method too", () => {
    expect(
      refusal(
        { sex: letters("MMFF"), band: letters("YYOO") },
        { sex: half, band: { Y: 30, O: 70 } },
        { method: "linear" },
      ).message,
    ).toContain("sex and band");
  });
});

describe("closest", () => {
  test("gives SciPy's least sum of squared gaps", () => {
    const { margins, converged } = rake(reference.table, reference.scheme, {
      bounds: reference.bounds,
      closest: true,
    });
    expect(converged).toBe(false);
    expect(sum(margins.map(({ weighted, target }) => (weighted - target) ** 2))).toBeCloseTo(
      reference.leastSquaredGap,
      7,
    );
  });

  test("is nearest the base weights among the closest, and warns of each miss", () => {
    const { weights, issues } = rake(...scarce, {
      bounds: [0, 2],
      closest: true,
      baseWeight: [1, 1, 2, 3, 4],
    });
    expectClose(weights, [2, 0.3, 0.6, 0.9, 1.2]);
    expect(
      issues.filter(({ issueType }) => issueType === "missed-target").map(({ details }) => details),
    ).toContain('"Alpha" comes to 40%, and misses its target of 65%.');
  });

  test("splits the difference between variables that coincide", () => {
    expectClose(
      rake(
        { sex: letters("MMFF"), band: letters("YYOO") },
        { sex: half, band: { Y: 30, O: 70 } },
        { closest: true },
      ).weights,
      [0.8, 0.8, 1.2, 1.2],
    );
  });

  test("brings segments as near their sizes as the bounds allow, and still rakes within them", () => {
    const scheme = {
      segment_by: "zone",
      segment_targets: { N: 75, S: 25 },
      segments: { N: { sex: half }, S: { sex: { M: 25, F: 75 } } },
    };
    const { weights } = rake({ zone: letters("NNSSSSSS"), sex: letters("MFMMMFFF") }, scheme, {
      bounds: [0, 2],
      closest: true,
    });
    expectClose(weights, [2, 2, 1 / 3, 1 / 3, 1 / 3, 1, 1, 1]);
  });

  test("changes nothing where the targets can be met", () => {
    expect(rake(reference.table, reference.scheme, { closest: true })).toEqual(
      rake(reference.table, reference.scheme),
    );
  });

  test("is refused where even the total is out of reach", () => {
    const { message } = refusal(
      { g: letters("AABC") },
      { g: { A: 0, B: 50, C: 50 } },
      { bounds: [0, 1.5], closest: true },
    );
    expect(message).toContain("Raise the cap to 2.");
    expect(message).not.toContain("closest");
  });
});

describe("tightestBounds", () => {
  test("agrees with SciPy", () => {
    const { lowestCap, highestFloor } = tightestBounds(reference.table, reference.scheme);
    expectClose([lowestCap, highestFloor], [reference.lowestCap, reference.highestFloor]);
  });

  test("gives null for a bound that the other rules out", () => {
    expect(tightestBounds(...scarce, { bounds: [0.4, 2] })).toEqual({ lowestCap: 3.25, highestFloor: null });
  });

  test("is 1 and 1 for a sample that is on target", () => {
    expect(tightestBounds({ sex: letters("MF") }, { sex: half })).toEqual({ lowestCap: 1, highestFloor: 1 });
  });
});

test("efficiency by cap runs from the lowest cap to none, with the efficiency that rake gives at each", () => {
  const { table, scheme } = reference;
  const { caps } = efficiencyByCapOf(planRaking(viewTable(table), scheme));
  expect([caps[0].cap, caps.at(-1).cap]).toEqual([1.556, Infinity]);
  expect(caps.length).toBeGreaterThan(3);
  for (const { cap, efficiency } of caps)
    expect(efficiency).toBeCloseTo(rake(table, scheme, { bounds: [0, cap] }).summary.efficiency, 6);
});

test("two crosses that disagree about their shared variable are told just that", () => {
  const rows = ["DE", "FR"].flatMap((country) =>
    ["Small", "Large"].flatMap((size) => ["Goods", "Services"].map((sector) => ({ country, size, sector }))),
  );
  const scheme = {
    version: 1,
    derive: { a: { cross: ["country", "size"] }, b: { cross: ["sector", "country"] } },
    targets: {
      a: { "DE|Small": 400, "DE|Large": 200, "FR|Small": 300, "FR|Large": 100 },
      b: { "Goods|DE": 301, "Services|DE": 300, "Goods|FR": 199, "Services|FR": 200 },
    },
  };
  expect(() => rake(rows, scheme)).toThrow(/disagree about country: "DE" is 60% in a, but 60.1% in b/);
  expect(() => rake(rows, scheme)).not.toThrow(/merge/i);
  expect(rake(rows, scheme, { closest: true }).maxGap).toBeLessThan(0.001);
});

test("a conflict among choices says whose shares it gives, and does not advise merging", () => {
  const table = { x: ["a", "b", "a;b", null] };
  const scheme = {
    version: 1,
    derive: { x: { multi: "x", separator: ";" } },
    targets: { x: { a: 20, b: 20 } },
  };
  expect(refusal(table, scheme, { missing: "keep" }).message).toMatch(
    /with those whose answer is missing\..*leave a choice without one/,
  );
});
