// Installed from git, the root stands for all the packages, so its package.json must follow theirs.
import path from "node:path";
import { expect, test } from "vitest";
import { publicEntries, publicPackages } from "../packages.js";
import { manifest, root } from "../workspace.js";

const { dependencies, exports } = manifest(root);

test("the root depends on exactly what the packages do", () => {
  const needed = publicPackages
    .flatMap((each) => Object.entries(each.manifest.dependencies ?? {}))
    .filter(([name]) => !name.startsWith("@w/"));
  expect(Object.entries(dependencies).map(String).sort()).toEqual([...new Set(needed.map(String))].sort());
});

test("the root exports the umbrella, and each other package as a subpath", () => {
  const gathered = (name, target) =>
    typeof target === "string"
      ? `./${path.posix.join("dist", name, target)}`
      : { types: gathered(name, target.types), default: gathered(name, target.default) };
  const expected = publicPackages.flatMap(({ name, manifest: own }) =>
    name === "weighting"
      ? [[".", gathered(name, own.exports["."])]]
      : publicEntries(own).map((entry) => [`./${name}${entry.slice(1)}`, gathered(name, own.exports[entry])]),
  );
  expect(exports).toEqual(Object.fromEntries(expected));
});
