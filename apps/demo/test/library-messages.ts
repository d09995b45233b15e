// Every sentence that the libraries can say, read from their source.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { option } from "@w/core/internal";
import ts from "typescript";

const PACKAGES = fileURLToPath(new URL("../../../packages", import.meta.url));
const IN_THE_APP = ["core", "schemes", "rim", "io", "estimate", "report"];
/** What the app never runs, and what holds markup or a file's own syntax. */
const NOT_MESSAGES = /[\\/](node|stream|page|book)[\\/]|weight-engine|html-report|read-table\.ts/;

/** What a part of a template might give: an option as the libraries write it, and anything else as a user's word. */
function standIn(part: ts.Expression): string {
  const name =
    ts.isCallExpression(part) && part.expression.getText() === "option" ? part.arguments[0] : undefined;
  return name && ts.isStringLiteral(name) ? option(name.text) : "xyz";
}

function textOf(node: ts.Node): string | undefined {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (!ts.isTemplateExpression(node)) return undefined;
  return (
    node.head.text + node.templateSpans.map((span) => standIn(span.expression) + span.literal.text).join("")
  );
}

function textsIn(node: ts.Node): string[] {
  const texts = [textOf(node) ?? ""];
  ts.forEachChild(node, (child) => void texts.push(...textsIn(child)));
  return texts;
}

export function libraryMessages(): { file: string; details: string; issueType: string }[] {
  return IN_THE_APP.flatMap((name) =>
    fs
      .readdirSync(path.join(PACKAGES, name, "src"), { recursive: true, encoding: "utf8" })
      .map((file) => path.join(name, "src", file))
      .filter((file) => file.endsWith(".ts") && !NOT_MESSAGES.test(file))
      .flatMap((file) => {
        const source = fs.readFileSync(path.join(PACKAGES, file), "utf8");
        const issueType = source.includes('"invalid-scheme"') ? "invalid-scheme" : "other";
        return textsIn(ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true))
          .filter((text) => /[a-z] [a-z]+ [a-z]/i.test(text) && !text.includes("<"))
          .map((details) => ({ file, details, issueType }));
      }),
  );
}
