import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];

/** Keeps the browser's own services off the network. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Starts the browser that CHROMIUM names, or else the first on PATH. */
export function launch() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(
    fs.existsSync,
  );
  const executablePath = process.env.CHROMIUM || onPath;
  if (!executablePath) throw new Error("No Chromium was found. Install it, or set CHROMIUM to its path.");
  return chromium.launch({ executablePath, args: FLAGS });
}
