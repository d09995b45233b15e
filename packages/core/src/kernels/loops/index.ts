export * from "./bytes.js";
export * from "./keys.js";
export * from "./places.js";
export * from "./weights.js";
