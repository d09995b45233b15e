import fs from "node:fs";
import path from "node:path";
import { root } from "../workspace.js";

export const read = (page) => fs.readFileSync(path.join(root, page), "utf8");

/** A page's fenced blocks, each with the words that follow its language as `tags`. */
export function blocksOf(page) {
  return [...read(page).matchAll(/^(`{3,})(\w*)(.*)\n([^]*?)^\1$/gm)].map(([, , language, tags, code]) => ({
    language,
    tags: new Map(tags.match(/\S+/g)?.map((tag) => tag.split("="))),
    code,
  }));
}
