// Programs written against a release keep working, so a line may be added to the record and never removed.
// After adding to the surface, rewrite the record with `npm run pnpm -- exec vitest run --dir scripts surface -u`.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { expect, test } from "vitest";
import { root } from "../workspace.js";
import { entryPoints, signature, withMentionedTypes } from "./exported-declarations.js";

const exported = entryPoints.flatMap(({ exports }) => exports.map(({ symbol }) => symbol));

function help(...args) {
  const main = path.join(root, "apps/cli/dist/main.js");
  return execFileSync(process.execPath, [main, ...args, "--help"], { encoding: "utf8" });
}

function commandsAndFlags() {
  const listed = /^Commands:\n([^]*?)\n\n/m.exec(help())[1].match(/(?<=^ {2})(?!help)\w+/gm);
  return [[], ...listed.map((name) => [name])].map((args) => {
    const text = help(...args);
    return [/^Usage: (.*)/.exec(text)[1], ...text.match(/^ {2}-\S+( \S+)*/gm)].join("\n");
  });
}

test("the exports, their signatures and the command's flags are as recorded", async () => {
  const sections = {
    Exports: entryPoints.map(({ specifier, exports }) =>
      [specifier, ...exports.map(({ name }) => name)].join("\n  "),
    ),
    Signatures: withMentionedTypes(exported).map(signature).sort(),
    Commands: commandsAndFlags(),
  };
  const record = Object.entries(sections).map(([title, items]) => `# ${title}\n\n${items.join("\n")}\n`);
  await expect(record.join("\n")).toMatchFileSnapshot("public-surface.txt");
});
