import fs from "node:fs";
import path from "node:path";
import { build, manifest, root } from "./workspace.js";

/** Each package that users install: its folder, its name without the scope, and its package.json. */
export const publicPackages = ["packages", "apps"]
  .flatMap((parent) =>
    fs.readdirSync(path.join(root, parent)).map((name) => ({ name, folder: path.join(root, parent, name) })),
  )
  .map((each) => ({ ...each, manifest: manifest(each.folder) }))
  .filter((each) => each.manifest.name && !each.manifest.private);

/** A package's entry points that are for users, as in its `exports`. */
export function publicEntries({ exports = {} }) {
  return Object.keys(exports).filter((entry) => !entry.startsWith("./internal"));
}

/** Builds the public packages into empty folders, so that no file of a source since deleted is shipped. */
export function buildForShipping() {
  for (const { folder } of publicPackages)
    fs.rmSync(path.join(folder, "dist"), { recursive: true, force: true });
  build(["--force", ...publicPackages.map((each) => `--filter=${each.manifest.name}`)]);
}
