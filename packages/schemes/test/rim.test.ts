import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Rim, makeWeight, schemeFromDict } from "../src/index.js";
import { columnsUsed, toRim } from "../src/internal.js";
import { bind, blocksOf, errorsOf, failure, readJson, targetsOf } from "./probes.js";

const sex = { F: 51, M: 49 };
const reread = (rim: Rim) => schemeFromDict(JSON.parse(JSON.stringify(rim)));

function scribbleOn(value: unknown) {
  if (typeof value !== "object" || value === null) return;
  for (const key of Object.keys(value)) {
    scribbleOn(Reflect.get(value, key));
    Reflect.set(value, key, "changed");
  }
}

describe("saving", () => {
  describe.each(["segments", "groups"])("a stored scheme of version 1 with %s", (kind) => {
    const stored = () => readJson(`fixtures/version-1-${kind}.json`);

    test("is written back as it was", () => {
      expect(JSON.stringify(schemeFromDict(stored()))).toBe(JSON.stringify(stored()));
    });

    test("shares nothing with what it was read from or written to", () => {
      const dict = stored();
      const rim = schemeFromDict(dict);
      expect(dict).toEqual(stored());
      scribbleOn(dict);
      scribbleOn(rim.toJSON());
      expect(rim.toJSON()).toEqual(stored());
    });

    test("still binds", () => {
      const table = {
        region: ["North", "North", "South", "South"],
        sex: ["F", "M", "F", "M"],
        years: [20, 50, 35, 60],
        education: ["School", "School", "School", "Degree"],
        children: [1, 1, "None", 1],
        done: [true, true, true, true],
        ...Object.fromEntries(["d", "wave", "home"].map((name) => [name, [1, 1, 1, 1]])),
      };
      expect(blocksOf(bind(table, stored())).map((block) => block[2])).toEqual([40, 60]);
    });
  });

  test("levels and bins keep their order and names through JSON", () => {
    const level = fc.oneof(
      fc.nat(20).map(String),
      fc.constantFrom("__proto__", "constructor", "toJSON", "a", "b"),
    );
    fc.assert(
      fc.property(fc.uniqueArray(level, { minLength: 1 }), (levels) => {
        const bins = new Map(levels.map((name, i) => [name, i + 1]));
        const rim = schemeFromDict({
          version: 1,
          derive: { band: { from: "x", bins } },
          targets: { band: bins },
        });
        expect(JSON.stringify(reread(rim))).toBe(JSON.stringify(rim));
        expect(bind({ x: [...bins.values()] }, reread(rim)).blocks[0].targets[0]?.levels).toEqual(levels);
      }),
    );
  });

  test("a variable may be called __proto__", () => {
    const rim = reread(schemeFromDict(JSON.parse('{"__proto__": {"a": 1, "b": 3}}')));
    expect(targetsOf(bind(JSON.parse('{"__proto__": ["a", "b"]}'), rim))).toEqual([
      ["a", 25],
      ["b", 75],
    ]);
  });

  test("an infinite cap is null in JSON and infinite again afterwards", () => {
    const rim = new Rim("w", { bounds: [0.5, Infinity] }).setTargets({ sex });
    expect(rim.toJSON().options).toEqual({ bounds: [0.5, null] });
    expect(bind({ sex: ["F", "M"] }, reread(rim)).options.bounds).toEqual([0.5, Infinity]);
  });

  test("typed arrays and big integers are stored as JSON can hold them", () => {
    const rim = new Rim("w", { baseWeight: Float32Array.of(1, 2), where: { id: [9007199254740993n] } });
    expect(reread(rim).toJSON().options).toEqual({ baseWeight: [1, 2], where: { id: ["9007199254740993"] } });
  });
});

describe("building", () => {
  test("the methods give the scheme that a dict gives", () => {
    const rim = new Rim(undefined, { baseWeight: [1, 2, 1.5, 1] })
      .addGroup({ name: "A", where: { region: ["North", "East"] }, targets: { sex } })
      .addGroup({ name: "B", where: { region: "South", done: true }, targets: {} })
      .groupTargets({ B: 60, A: 40 });
    expect(rim.toJSON()).toEqual(readJson("fixtures/version-1-groups.json"));
  });

  test("setTargets replaces the earlier targets", () => {
    expect(
      new Rim()
        .setTargets({ age: [100] })
        .setTargets({ sex })
        .toJSON().targets,
    ).toEqual({ sex });
  });

  test("groupTargets resizes segments", () => {
    const rim = schemeFromDict({ segment_by: "r", segments: { N: {}, S: {} } }).groupTargets({ N: 1, S: 3 });
    expect(blocksOf(bind({ r: ["N", "S"] }, rim))).toEqual([
      [null, "N", 25],
      [null, "S", 75],
    ]);
  });

  test.each<[string, (rim: Rim) => unknown, RegExp]>([
    ["targets beside groups", (rim) => rim.setTargets({ sex }), /has groups/],
    ["a repeated name", (rim) => rim.addGroup({ name: "North", targets: {} }), /Two groups/],
    ["a negative target", (rim) => rim.addGroup({ name: "B", targets: { sex: { F: -1 } } }), /negative/],
    ["a misspelt group", (rim) => rim.groupTargets({ Nrth: 1 }), /mean "North".*\n.*needs a share/],
    ["shares of nothing", (rim) => rim.groupTargets({ North: 0 }), /add up to 0/],
  ])("a call with %s is rejected and changes nothing", (_, call, message) => {
    const rim = new Rim().addGroup({ name: "North", where: { region: "N" }, targets: { sex } });
    const before = rim.toJSON();
    expect(() => call(rim)).toThrow(message);
    expect(rim.toJSON()).toEqual(before);
  });

  test("a scheme with targets for the whole table takes no groups or shares", () => {
    const rim = new Rim().setTargets({ sex });
    expect(() => rim.addGroup({ name: "A", targets: {} })).toThrow(/whole table/);
    expect(() => rim.groupTargets({ A: 1 })).toThrow(/no groups/);
  });

  test("a name in the call overrides the scheme's", () => {
    const dict = { version: 1, name: "a", targets: { sex } };
    expect(
      [schemeFromDict(dict), schemeFromDict(dict, { name: "b" }), makeWeight({ sex: [50, 50] })].map(
        ({ name }) => name,
      ),
    ).toEqual(["a", "b", "weights"]);
  });

  test("a Rim from another copy of the package is read through its JSON", () => {
    const rim = schemeFromDict({ sex });
    expect(toRim(rim)).toBe(rim);
    expect(toRim({ toJSON: () => rim.toJSON() } as never).toJSON()).toEqual(rim.toJSON());
  });

  test("the columns used are the sources, with the call's options over the scheme's", () => {
    expect(
      columnsUsed(schemeFromDict(readJson("fixtures/version-1-segments.json")), {
        by: "month",
        household: undefined,
      }),
    ).toEqual({
      categorical: ["sex", "education", "children", "region", "month", "done", "home"],
      numeric: ["years", "d"],
    });
  });
});

describe("reading", () => {
  const full = (more: object) => ({ version: 1, targets: { sex }, ...more });

  test("variables may be called version, segment_by and targets", () => {
    const dict = { version: sex, segment_by: sex, targets: sex, segments: [100] };
    expect(reread(schemeFromDict(dict)).toJSON().targets).toEqual(dict);
  });

  test.each([{ sex }, { segment_by: "r", segments: { N: { sex } } }, full({})])(
    "a $schema key is allowed in %j",
    (dict) => {
      expect(schemeFromDict({ ...dict, $schema: "scheme.schema.json" } as never).toJSON()).toEqual(
        schemeFromDict(dict as never).toJSON(),
      );
    },
  );

  test.each<[unknown, RegExp]>([
    [null, /must be an object/],
    [{}, /empty/],
    ["targets.json", /parse the file/],
    [{ version: 2, novelty: 1 }, /^This scheme is of version 2.*Upgrade[^\n]*$/],
    [{ version: "1", targets: { sex } }, /without quotes/],
    [{ targets: { sex } }, /needs "version"/],
    [{ segments: { N: { sex } } }, /"segment_by"/],
    [{ version: 1 }, /"targets" or "groups"/],
    [full({ groups: [{ name: "A", targets: {} }] }), /not both/],
    [full({ mean: {} }), /mean "means"/],
    [full({ means: { income: "41,200" } }), /income: .*"41,200"/],
    [{ sex: { F: "half" } }, /sex: .*"F" is "half"/],
    [{ sex: { F: NaN } }, /finite/],
    [{ sex: { F: 1, M: -666666666 } }, /-666666666/],
    [{ sex: { F: 0 } }, /add up to 0/],
    [{ sex: { F: 1e308, M: 1e308 } }, /Infinity/],
    [{ sex: { " ": 1 } }, /blank/],
    [
      {
        sex: [
          [1, 5],
          ["1", 5],
        ],
      },
      /twice/,
    ],
    [{ sex: [50, 49] }, /100 or 1.*99/],
    [{ income: 41200 }, /"means"/],
    [
      { segment_by: "r", segment_targets: { Nrth: 1 }, segments: { North: {} } },
      /"North" is missing.*"Nrth"/,
    ],
    [full({ derive: { a: { from: "x", bins: { p: 1, q: 1 } } } }), /both start at 1/],
    [full({ derive: { a: { cross: ["b", "x"] }, b: { cross: ["a", "x"] } } }), /from itself/],
    [full({ merge: { sex: { A: ["F"], B: ["F"] } } }), /both "A" and "B"/],
    [full({ options: { bound: [0, 2] } }), /mean "bounds"/],
    [full({ options: { onProgress: () => 1 } }), /cannot store/],
  ])("%j is refused with its cause", (dict, message) => {
    expect(failure(() => schemeFromDict(dict as never))).toMatchObject({
      code: "invalid-input",
      message: expect.stringMatching(message),
    });
  });

  test("every problem is listed at once", () => {
    const dict = { version: 1, name: 3, targets: { a: { x: -1, y: "two" }, b: [10] }, options: { total: 0 } };
    expect(errorsOf(() => schemeFromDict(dict as never)).map(({ variable }) => variable)).toEqual([
      null,
      "a",
      "a",
      "b",
      null,
    ]);
  });
});

describe("limits", () => {
  const levels = (count: number) => new Map(Array.from({ length: count }, (_, i) => [i, 1]));
  const loop: Record<string, unknown> = {};
  loop.sex = loop;
  const doubling = Array.from({ length: 30 }).reduce((part) => [part, part], "x".repeat(100));

  test("100,000 levels are allowed", () => {
    expect(Object.keys(schemeFromDict({ id: levels(100_000) }).toJSON().targets ?? {})).toEqual(["id"]);
  });

  test.each([
    ["too many levels", { id: levels(100_001) }, /100,000/],
    ["too many bytes", { sex: { ["é".repeat(9e6)]: 1 } }, /16 MB/],
    ["too many bytes by repetition", { sex: doubling }, /16 MB/],
    ["too deep a nest", { sex: JSON.parse(`${"[".repeat(32)}${"]".repeat(32)}`) }, /32 levels/],
    ["itself inside", loop, /contains itself/],
  ])("a scheme with %s is refused", (_, dict, message) => {
    expect(failure(() => schemeFromDict(dict as never))).toMatchObject({
      code: "limit",
      message: expect.stringMatching(message),
    });
  });
});
