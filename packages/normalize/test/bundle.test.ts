import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { expect, test } from "vitest";
import { Pipeline, ZcaNormalizer } from "../src/index.js";

const index = fileURLToPath(new URL("../src/index.ts", import.meta.url));

/** A minified browser bundle that puts these exports in the global `kept`. */
async function bundle(...names) {
  const code = `import { ${names} } from ${JSON.stringify(index)}; globalThis.kept = { ${names} };`;
  const { output } = await build({
    configFile: false,
    logLevel: "silent",
    plugins: [
      {
        name: "entry",
        resolveId: (id) => (id === "entry" ? id : null),
        load: (id) => (id === "entry" ? code : null),
      },
    ],
    build: { write: false, modulePreload: false, rollupOptions: { input: "entry" } },
  });
  return output[0].code;
}

/** Runs a bundle with none of Node's globals. */
const run = (code) => runInNewContext(`${code}; kept`, { atob, btoa });

test("a bundle of MultivariateNormalizer alone is at most 5 kB gzipped, and needs nothing of Node's", async () => {
  const code = await bundle("MultivariateNormalizer");
  expect(gzipSync(code).length).toBeLessThanOrEqual(5000);
  const { MultivariateNormalizer } = run(code);
  const saved = JSON.stringify(new MultivariateNormalizer(1).partialFitBatch([[1], [3], [5]]));
  expect(MultivariateNormalizer.fromJSON(saved).transform([7], new Float64Array(1))[0]).toBeCloseTo(2, 14);
});

test("a bundle of Pipeline holds ZcaNormalizer only if the program uses it", async () => {
  const saved = JSON.stringify(new Pipeline([new ZcaNormalizer(2)]));
  const without = await bundle("Pipeline");
  expect(gzipSync(without).length).toBeLessThan(10_000);
  expect(() => run(without).Pipeline.fromJSON(saved)).toThrow(/only if the program uses it/);
  expect(JSON.stringify(run(await bundle("Pipeline", "ZcaNormalizer")).Pipeline.fromJSON(saved))).toBe(saved);
});
