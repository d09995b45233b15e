// Installs the project outside the checkout, in each way that the README shows. It needs the npm registry.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { build } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { publicEntries, publicPackages } from "../../packages.js";
import { blocksOf } from "../../test/code-blocks.js";
import { manifest, root } from "../../workspace.js";

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "install-"));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

// A user's shell has none of the workspace's tools, and none of the settings of the npm that runs this.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^npm_(package|lifecycle|config_local_prefix|config_user_agent)|^(NODE_PATH|NODE_ENV|VITEST)/.test(
        name,
      ),
  ),
);
env.PATH = env.PATH.split(path.delimiter)
  .filter((folder) => !folder.startsWith(root))
  .join(path.delimiter);
// npx must find the installed command, and never fetch another of that name.
Object.assign(env, {
  CLONE: root,
  npm_config_yes: "false",
  npm_config_audit: "false",
  npm_config_prefer_offline: "true",
});

const [ALL_TARBALLS, TWO_TARBALLS, FROM_GIT] = blocksOf("README.md").filter(({ tags }) =>
  tags.has("install"),
);

const [WHOLE_JOB] = blocksOf("README.md");

function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  expect(status, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const tool = (name) => path.join(root, "node_modules/.bin", name);
const tarball = ({ name, manifest: { version } }) => path.join(root, "packs", `w-${name}-${version}.tgz`);

function projectWith(name, { code }) {
  const folder = path.join(scratch, name);
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, "package.json"), '{ "private": true }');
  run(folder, "bash", "-ec", code);
  return folder;
}

const NORMALISE = {
  names: "MultivariateNormalizer",
  body: "const n = new MultivariateNormalizer(1); n.partialFitBatch([[1], [3]]); const x = n.muHat[0];",
};
const RAKE = {
  names: "rake",
  body: 'const x = rake({ g: ["a", "a", "a", "b"] }, { g: { a: 50, b: 50 } }).weights[3];',
};

/** The ways in which a program can use an installed package. Each program prints 2. */
function checkUses(project, specifier, { names, body }) {
  const program = `${body} console.log(Math.round(x));`;
  const imported = `import { ${names} } from "${specifier}"; ${program}`;
  const write = (name, text) => fs.writeFileSync(path.join(project(), name), text);

  test(`${specifier} works with import and with require`, () => {
    write("use.mjs", imported);
    write("use.cjs", `const { ${names} } = require("${specifier}"); ${program}`);
    for (const file of ["use.mjs", "use.cjs"]) expect(run(project(), "node", file)).toBe("2\n");
  });

  test(`${specifier} has types`, () => {
    const typed = `${imported} const exact: 0 extends 1 & typeof x ? never : number = x; console.log(exact);`;
    for (const file of ["use.mts", "use.cts"]) write(file, typed);
    expect(
      run(project(), tool("tsc"), "--noEmit", "--strict", "--module", "nodenext", "use.mts", "use.cts"),
    ).toBe("");
  });

  test(`${specifier} works in a Vite build`, async () => {
    write("page.mjs", imported);
    const rollupOptions = { input: path.join(project(), "page.mjs"), output: { entryFileNames: "page.mjs" } };
    await build({
      root: project(),
      configFile: false,
      logLevel: "error",
      build: { outDir: "built", rollupOptions },
    });
    expect(run(project(), "node", "built/page.mjs")).toBe("2\n");
  });
}

function checkWhole(project, specifiers) {
  test("every entry point loads, and has types", () => {
    const code = specifiers.filter((each) => !each.endsWith(".json"));
    fs.writeFileSync(
      path.join(project(), "all.cjs"),
      `console.log(${JSON.stringify(specifiers)}.every((each) => Object.keys(require(each)).length > 0));`,
    );
    expect(run(project(), "node", "all.cjs")).toBe("true\n");
    fs.writeFileSync(
      path.join(project(), "all.mts"),
      code.map((each, k) => `export * as m${k} from "${each}";`).join("\n"),
    );
    expect(run(project(), tool("tsc"), "--noEmit", "--strict", "--module", "nodenext", "all.mts")).toBe("");
  });

  test("the README's three commands lead from a census table to tables", () => {
    fs.cpSync(path.join(root, "examples"), path.join(project(), "examples"), { recursive: true });
    run(project(), "bash", "-ec", `weigh() { npx weigh "$@"; }\n${WHOLE_JOB.code}`);
    const read = (name) => fs.readFileSync(path.join(project(), name), "utf8");
    expect(read("weighted.csv")).toMatch(/^id,.*,weights\n/);
    expect(read("tables.html")).toContain("Undecided");
  });

  test("a stack trace names the source files", () => {
    const program = `require("${specifiers.find((each) => each.endsWith("/rim"))}").rake({}, {})`;
    const { stderr } = spawnSync("node", ["--enable-source-maps", "-e", program], { cwd: project(), env });
    expect(String(stderr)).toMatch(/src\/rake\.ts:\d+/);
  });

  test.each(["csv", "xlsx", "sav", "dta", "parquet", "arrow"])("weigh writes and reads %s", (format) => {
    const weigh = (...args) =>
      run(
        project(),
        "node_modules/.bin/weigh",
        "rake",
        "--targets",
        path.join(root, "examples/targets.json"),
        ...args,
      );
    weigh(path.join(root, "examples/poll.csv"), "-o", `out.${format}`, "--report", "report.html");
    expect(JSON.parse(weigh(`out.${format}`, "--json")).converged).toBe(true);
  });
}

describe("tarballs", () => {
  beforeAll(() => run(root, "npm", "run", "pack"), 0);

  test.each(publicPackages)("$name passes publint and are-the-types-wrong", (each) => {
    run(root, tool("publint"), "--strict", tarball(each));
    if (each.manifest.exports) run(root, tool("attw"), "--profile", "esm-only", tarball(each));
  });

  describe("linalg and normalize alone", () => {
    let project;
    beforeAll(() => void (project = projectWith("two", TWO_TARBALLS)), 0);
    checkUses(() => project, "@w/normalize", NORMALISE);
  });

  describe("all together", () => {
    let project;
    beforeAll(() => void (project = projectWith("all", ALL_TARBALLS)), 0);
    checkUses(() => project, "@w/weighting", RAKE);
    checkWhole(
      () => project,
      publicPackages.flatMap((each) =>
        publicEntries(each.manifest).map((entry) => each.manifest.name + entry.slice(1)),
      ),
    );
  });
});

describe("the last commit, from git", () => {
  let project;
  beforeAll(() => void (project = projectWith("git", FROM_GIT)), 0);
  checkUses(() => project, "weighbridge", RAKE);
  checkUses(() => project, "weighbridge/normalize", NORMALISE);
  checkWhole(
    () => project,
    publicEntries(manifest(root)).map((entry) => `weighbridge${entry.slice(1)}`),
  );

  test("passes publint and are-the-types-wrong", () => {
    run(
      project,
      "tar",
      "-czf",
      "weighbridge.tgz",
      "-C",
      "node_modules",
      "--exclude=weighbridge/node_modules",
      "--transform=s/^weighbridge/package/",
      "weighbridge",
    );
    run(project, tool("publint"), "--strict", "weighbridge.tgz");
    run(project, tool("attw"), "--profile", "esm-only", "weighbridge.tgz");
  });
});
