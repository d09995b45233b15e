export { MinMaxScaler } from "./min-max-scaler.js";
export { MultivariateNormalizer } from "./multivariate-normalizer.js";
export { Normalizer } from "./normalizer.js";
export { Pipeline } from "./pipeline.js";
export type { MomentOptions } from "./running-moments.js";
export type { SavedNormalizer } from "./saved-state.js";
export { StandardScaler, type StandardScalerOptions } from "./standard-scaler.js";
export { Winsorizer, type WinsorizerOptions } from "./winsorizer.js";
export { ZcaNormalizer } from "./zca-normalizer.js";
