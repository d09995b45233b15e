// Builds the whole app a second time, as one page that loads nothing and so works from a file.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import path from "node:path";
import { build } from "vite";

const WORKER = "?worker&url";

/** One script with all that it imports, lazily or not, and the styles that it imports. */
async function bundle(root, entry, { define, plugins }) {
  const { output } = await build({
    root,
    configFile: false,
    mode: "single-file",
    logLevel: "warn",
    define,
    plugins,
    build: {
      write: false,
      cssCodeSplit: false,
      modulePreload: false,
      assetsInlineLimit: Infinity,
      chunkSizeWarningLimit: Infinity,
      rolldownOptions: {
        input: entry,
        checks: { bundlerTimings: false },
        output: { format: "iife" },
        // Vite's helper for lazy imports mentions it, and has nothing to load here.
        transform: { define: { "import.meta": "{}" } },
      },
    },
  });
  const style = output.find(({ fileName }) => fileName.endsWith(".css"))?.source;
  return { script: output[0].code, style };
}

/** Gives a worker's text in place of its address. In the worker, `import.meta.url` is that text again. */
function inlineWorkers(root) {
  return {
    name: "inline-workers",
    enforce: "pre",
    resolveId: (id, importer) =>
      id.endsWith(WORKER) ? `\0${path.resolve(path.dirname(importer), id.replace(WORKER, ""))}.text` : null,
    async load(id) {
      if (!id.startsWith("\0") || !id.endsWith(".text")) return null;
      const define = { "import.meta.url": "WORKER_TEXT" };
      const { script } = await bundle(root, id.slice(1, -".text".length), { define });
      const text = `(function run(){const WORKER_TEXT="("+run+")()";${script}\n})()`;
      return `export default ${JSON.stringify(text)};`;
    },
  };
}

const allowing = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** The hosted page with its script, styles and icon inside it. Its policy allows those, and names no host. */
function pageOf(root, { script, style }) {
  const icon = readFileSync(path.join(root, "src/icon.svg")).toString("base64");
  // Either of these would end the element early, or hide its end.
  const code = script.replace(/<(?=\/script|!--)/gi, "\\x3C");
  const changes = [
    ["script-src 'self'", `script-src ${allowing(code)}`],
    ["style-src 'self'", `style-src ${allowing(style)}`],
    ["worker-src 'self'", "worker-src"],
    ["img-src 'self'", "img-src data:"],
    ["/src/icon.svg", `data:image/svg+xml;base64,${icon}`],
    [/<script.*<\/script>/, `<style>${style}</style>`],
    [/This page works only[^]*?folder\./, "Open this file in a recent Chrome, Edge, Firefox or Safari."],
    [/<\/body>(?=\s*<\/html>\s*$)/, `<script>${code}</script></body>`],
  ];
  return changes.reduce(
    (page, [before, after]) => {
      const changed = page.replace(before, () => after);
      if (changed === page) throw new Error(`index.html no longer has ${before}.`);
      return changed;
    },
    readFileSync(path.join(root, "index.html"), "utf8"),
  );
}

/** A plugin that adds weighbridge.html to the build. */
export function singleFile() {
  let root;
  return {
    name: "single-file",
    configResolved(config) {
      root = config.root;
    },
    async generateBundle() {
      const parts = await bundle(root, path.join(root, "src/main.tsx"), { plugins: [inlineWorkers(root)] });
      this.emitFile({ type: "asset", fileName: "weighbridge.html", source: pageOf(root, parts) });
    },
  };
}
