export * from "./keys.js";
export * from "./places.js";
export * from "./vectors.js";
export * from "./weights.js";
