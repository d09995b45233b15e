import type { Normalizer } from "./normalizer.js";

/**
 * Classes that a saved pipeline may name but that `Pipeline` does not import, because they are large.
 * Each enters itself here, so a bundle holds only those that the program uses.
 */
export const optionalStages: Map<string, { fromDict(dict: unknown): Normalizer }> = new Map();
