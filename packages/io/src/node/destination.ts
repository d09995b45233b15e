import fs from "node:fs";
import path from "node:path";
import { quote, refusal } from "@w/core/internal";
import { isGzipName } from "../find-format.js";
import { type PathSource, identityOf } from "./open-path.js";
import { explained } from "./system-error.js";

/** Where output goes. A regular file is replaced whole; anything else can only be written to as it is. */
export type Destination = { readonly name: string; readonly gzip?: boolean } & (
  | { readonly kind: "file"; readonly path: string; readonly mode: number | undefined }
  | { readonly kind: "device"; readonly path: string }
  | { readonly kind: "descriptor"; readonly descriptor: number }
);

const MOST_LINKS = 40;

/** The descriptor that a name such as /dev/stdout stands for. Opening it again would truncate what `>>` opened. */
function descriptorNamed(name: string): number | undefined {
  if (name === "-" || name === "/dev/stdout") return 1;
  if (name === "/dev/stderr") return 2;
  const found = /^\/(?:dev|proc\/self)\/fd\/(\d{1,6})$/.exec(name);
  return found ? Number(found[1]) : undefined;
}

/** Follows links, even to a file that is yet to be made, so that the link survives the writing. */
function finalPath(name: string): string {
  let at = path.resolve(fs.realpathSync.native(path.dirname(name)), path.basename(name));
  for (let links = 0; links < MOST_LINKS && descriptorNamed(at) === undefined; links++) {
    if (!fs.lstatSync(at, { bigint: true, throwIfNoEntry: false })?.isSymbolicLink()) break;
    at = path.resolve(fs.realpathSync.native(path.dirname(at)), fs.readlinkSync(at));
  }
  return at;
}

function locate(name: string, shown: string): [Destination, fs.BigIntStats | undefined] {
  const target = descriptorNamed(name) === undefined ? finalPath(name) : name;
  const descriptor = descriptorNamed(target);
  if (descriptor !== undefined)
    return [{ name: shown, kind: "descriptor", descriptor }, fs.fstatSync(descriptor, { bigint: true })];
  const stats = fs.statSync(name, { bigint: true, throwIfNoEntry: false });
  if (stats?.isDirectory() ?? /(^|[/\\])$/.test(name))
    throw refusal("file-system", `Cannot write ${shown}: it is a folder. Give a file's name.`);
  if (stats) fs.accessSync(name, fs.constants.W_OK);
  if (stats && !stats.isFile()) return [{ name: shown, kind: "device", path: name }, stats];
  fs.accessSync(path.dirname(target), fs.constants.W_OK);
  return [{ name: shown, kind: "file", path: target, mode: stats && Number(stats.mode) & 0o777 }, stats];
}

/** Checks, before any work is done, that a path or "-" can be written and is none of the inputs by any name. */
export function findDestination(
  name: string,
  inputs: readonly Pick<PathSource, "name" | "identity">[] = [],
): Destination {
  const shown = name === "-" ? "standard output" : quote(name);
  try {
    const [destination, stats] = locate(name, shown);
    const identity = identityOf(stats);
    const input = inputs.find((each) => identity !== undefined && each.identity === identity);
    if (!input) return { ...destination, gzip: isGzipName(name) };
    throw refusal(
      "overwrites-input",
      `Writing to ${shown} would overwrite the input ${quote(input.name)}. Choose another name for the output.`,
    );
  } catch (error) {
    throw explained(error, `Cannot write ${shown}`);
  }
}
