// Observable Plot names every one of d3's map projections, colour schemes and curves, so no bundler can drop
// them. Our charts use none, and they would be a tenth of the first load.
const UNUSED = [
  /^geo(?!Path$|Stream$|Transform$|Clip)/,
  /^scheme(?!Observable10$)/,
  /^interpolate(?!$|Number$|Round$|Rgb$|Hsl$|Hcl$|Lab$)/,
  /^curve(?!Linear$|Step)/,
];

const isUnused = (name) => UNUSED.some((pattern) => pattern.test(name));

/** A Vite plugin that leaves those out of the page's copy of Plot. A chart that asks for one fails, saying so. */
export function leanPlot() {
  return {
    name: "lean-plot",
    transform: {
      filter: { id: /@observablehq[\\/]plot[\\/]/ },
      handler: (code) =>
        code.replace(/import \{([^}]+)\} from (["'])d3\2;/g, (_, list) => {
          const imports = list.split(",").map((each) => each.trim().split(/\s+as\s+/));
          const kept = imports.filter(([name]) => !isUnused(name)).map((each) => each.join(" as "));
          const stubs = imports
            .filter(([name]) => isUnused(name))
            .map((each) => `const ${each.at(-1)} = leftOut;`);
          const leftOut = `function leftOut() { throw new Error("This part of Plot is left out by lean-plot.js."); }`;
          return `import { ${kept.join(", ")} } from "d3"; ${leftOut} ${stubs.join(" ")}`;
        }),
    },
  };
}
