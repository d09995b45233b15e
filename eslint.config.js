import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

const RIM_AND_BELOW = ["rim", "schemes", "calibrate", "core", "linalg"];

/** Which workspace packages each package's source may import. The umbrella and the apps may import any. */
const MAY_IMPORT = {
  linalg: [],
  normalize: ["linalg"],
  core: [],
  calibrate: ["core", "linalg"],
  schemes: ["core"],
  rim: ["core", "schemes", "calibrate"],
  "online-rake": ["core", "calibrate"],
  estimate: RIM_AND_BELOW,
  io: ["core", "schemes"],
  report: [...RIM_AND_BELOW, "estimate"],
  sql: RIM_AND_BELOW,
};

const BY_PATH = {
  regex: "^(\\.\\./)+((packages|apps)/)?[^./]+/(src|dist)/",
  message: "Import another package by its name, not by its path.",
};
const NODE_ONLY = {
  regex: `^(node:|(${builtinModules.filter((name) => !name.includes("/")).join("|")})$)`,
  message: "Libraries run in browsers too. Only packages/io/src/node and the apps may use Node's modules.",
};

function outsideLayer(name) {
  const allowed = MAY_IMPORT[name];
  return {
    regex: allowed.length ? `^@w/(?!(${allowed.join("|")})($|\\W))` : "^@w/",
    message: `@w/${name} may import ${allowed.join(", ") || "no other package"}.`,
  };
}

/** Refuses the patterns in `import` statements and in `import()` alike. */
function forbid(files, patterns) {
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll("/", "\\x2f")}/]`,
    message,
  }));
  return {
    files: [files],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-syntax": ["error", ...dynamic],
    },
  };
}

export default defineConfig(
  globalIgnores(["**/dist/", "**/coverage/", ".tools/", "packs/", "api/"]),
  { linterOptions: { noInlineConfig: true }, languageOptions: { globals: globals.node } },
  js.configs.recommended,
  { files: ["**/*.{ts,tsx}"], extends: [ts.configs.strict] },
  {
    files: ["{packages,apps}/*/src/**/*.{ts,tsx}"],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  { files: ["packages/*/src/**"], rules: { "no-console": "error" } },
  forbid("{packages,apps}/*/src/**", [BY_PATH]),
  Object.keys(MAY_IMPORT).map((name) =>
    forbid(`packages/${name}/src/**`, [BY_PATH, NODE_ONLY, outsideLayer(name)]),
  ),
  forbid("packages/io/src/node/**", [BY_PATH, outsideLayer("io")]),
);
