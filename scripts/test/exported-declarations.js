import path from "node:path";
import ts from "typescript";
import { publicEntries, publicPackages } from "../packages.js";

const entries = publicPackages.flatMap(({ folder, manifest }) =>
  publicEntries(manifest)
    .filter((entry) => manifest.exports[entry].types)
    .map((entry) => ({
      specifier: manifest.name + entry.slice(1),
      file: path.join(folder, manifest.exports[entry].types),
    })),
);
const program = ts.createProgram(
  entries.map(({ file }) => file),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const original = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** Each public entry point, with what it exports by name, read from the built type declarations. */
export const entryPoints = entries.map(({ specifier, file }) => ({
  specifier,
  exports: checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((symbol) => ({ name: symbol.name, symbol: original(symbol) }))
    .sort((a, b) => a.name.localeCompare(b.name, "en")),
}));

const isOurs = (declaration) =>
  ts.isSourceFile(declaration.parent) && !declaration.parent.fileName.includes("/node_modules/");

/** The symbols, and then every type of ours that their declarations mention, however indirectly. */
export function withMentionedTypes(symbols) {
  const found = new Set(symbols);
  function visit(node) {
    if (node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ProtectedKeyword)) return;
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && original(symbol).declarations?.some(isOurs)) found.add(original(symbol));
    ts.forEachChild(node, visit);
  }
  for (const symbol of found) symbol.declarations.forEach(visit);
  return [...found];
}

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** A symbol's declarations, without comments or the members that users cannot reach. */
export function signature(symbol) {
  return symbol.declarations
    .map((each) => printer.printNode(ts.EmitHint.Unspecified, each, each.getSourceFile()))
    .join("\n")
    .replace(/^(export )?(declare )?/gm, "")
    .replace(/^ *(#private|private |protected ).*\n/gm, "");
}

export const hasDocComment = (symbol) => symbol.getDocumentationComment(checker).length > 0;

export const hasExample = (symbol) => symbol.getJsDocTags(checker).some(({ name }) => name === "example");

/** Whether a symbol is a function or a class, as opposed to a type. */
export const isCallable = (symbol) => (symbol.flags & ts.SymbolFlags.Value) !== 0;
