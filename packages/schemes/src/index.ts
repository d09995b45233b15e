export type { Progress, RakeOptions, Where } from "./rake-options.js";
