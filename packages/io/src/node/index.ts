export { readTableFile, readTargetsFile, writeWeightedFile } from "./paths.js";
