// For the other Weighbridge packages. Nothing here is covered by the compatibility promise.
export { sameTargets } from "./targets.js";
