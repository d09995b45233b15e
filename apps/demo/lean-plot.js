// Observable Plot can reach all of its maps, dates, colour schemes, curves, legends and tips from `plot`, so no bundler
// can drop them. Our charts use none, and they would be a tenth of the first load.
const FROM_D3 =
  /^(geo|scheme|utc|time|unixDay|scaleTime|scaleUtc|interpolate(?!$|Number$|Round$|Rgb$|Hsl$|Hcl$|Lab$)|curve(?!Linear$|Step))/;
const PLOTS_OWN = /^function (namedProjection|pointerK|tip|legend(?:Color|Opacity|Symbols))\(/gm;
const LEFT_OUT = `function leftOut() { throw new Error("This part of Plot is left out by lean-plot.js."); }`;
const CALLED_ON_LOADING = "() => ({ stream: leftOut })";

function withoutD3Parts(_, list) {
  const imports = list.split(",").map((each) => each.trim().split(/\s+as\s+/));
  const kept = imports.filter(([name]) => !FROM_D3.test(name)).map((each) => each.join(" as "));
  const stubs = imports
    .filter(([name]) => FROM_D3.test(name))
    .map((each) => `const ${each.at(-1)} = ${each[0] === "geoTransform" ? CALLED_ON_LOADING : "leftOut"};`);
  return `import { ${kept.join(", ")} } from "d3"; ${stubs.join(" ")}`;
}

/** A Vite plugin that leaves those out of the page's copy of Plot. A chart that asks for one fails, saying so. */
export function leanPlot() {
  return {
    name: "lean-plot",
    transform: {
      filter: { id: /@observablehq[\\/]plot[\\/]/ },
      handler: (code) =>
        code
          .replace(/import \{([^}]+)\} from ["']d3["'];/g, withoutD3Parts)
          .replace(PLOTS_OWN, "function $1() { leftOut(); }\nfunction $1Unused(")
          // Only `dodge` needs the interval tree.
          .replace(/= (requireIntervalTree\(\))/g, "= /* @__PURE__ */ $1")
          .concat(`\n${LEFT_OUT}`),
    },
  };
}
