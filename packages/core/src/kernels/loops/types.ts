// The types of the loops. To JavaScript they are these; `wasm/types.ts` says what they are to WebAssembly.

/** A whole number that fits 32 bits. */
export type Int = number;
export type Float = number;
export type ByteArray = Uint8Array;
export type Ints = Int32Array;
export type Floats = Float64Array;
