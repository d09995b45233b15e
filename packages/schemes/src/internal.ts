// For the other Weighbridge packages. Nothing here is covered by the compatibility promise.
export type { Binding, Block, BoundMean, BoundTargets, BoundVariable } from "./binding.js";
