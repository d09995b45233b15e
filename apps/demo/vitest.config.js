// Without this, vitest would stop at vite.config.js and never find the workspace's settings.
export { default } from "../../vitest.config.js";
