// For the other Weighbridge packages. Nothing here is covered by the compatibility promise.
export { planOfflineRaking } from "./offline-raking.js";
