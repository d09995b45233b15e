export { open } from "./open.js";
export { write } from "./write.js";
