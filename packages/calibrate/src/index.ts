export type { Issue } from "@w/core";
