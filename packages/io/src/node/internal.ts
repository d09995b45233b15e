// For the command. Nothing here is covered by the compatibility promise.
export { type Destination, findDestination } from "./destination.js";
export { type Lock, lockFile } from "./lock.js";
export { type PathSource, openPath } from "./open-path.js";
export { save } from "./save.js";
