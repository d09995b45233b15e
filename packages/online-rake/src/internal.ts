// For the other Weighbridge packages. Nothing here is covered by the compatibility promise.
export { parseSaved } from "./saved-state.js";
export { sameTargets } from "./targets.js";
