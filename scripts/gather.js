// Copies the built packages under the root's dist/, with their imports of one another made relative,
// so that the root can be installed from git as the single package `weighbridge`.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { publicPackages } from "./packages.js";
import { root } from "./workspace.js";

const dist = path.join(root, "dist");

function gatheredFile(specifier) {
  const [, name, ...subpath] = specifier.split("/");
  const entry = publicPackages.find((each) => each.name === name).manifest.exports[
    [".", ...subpath].join("/")
  ];
  return path.join(dist, name, entry.default ?? entry);
}

function makeImportsRelative(file) {
  let text = fs.readFileSync(file, "utf8");
  const imports = ts.preProcessFile(text).importedFiles.filter(({ fileName }) => fileName.startsWith("@w/"));
  for (const { fileName, pos } of imports.reverse()) {
    const relative = path.relative(path.dirname(file), gatheredFile(fileName)).replaceAll(path.sep, "/");
    text = text.slice(0, pos) + text.slice(pos).replace(fileName, relative);
  }
  fs.writeFileSync(file, text);
}

fs.rmSync(dist, { recursive: true, force: true });
for (const { name, folder, manifest } of publicPackages) {
  for (const entry of manifest.files)
    fs.cpSync(path.join(folder, entry), path.join(dist, name, entry), { recursive: true });
  const { version, type, sideEffects } = manifest;
  fs.writeFileSync(path.join(dist, name, "package.json"), JSON.stringify({ version, type, sideEffects }));
}
for (const file of fs.readdirSync(dist, { recursive: true })) {
  if (/\.(js|d\.ts)$/.test(file)) makeImportsRelative(path.join(dist, file));
}
