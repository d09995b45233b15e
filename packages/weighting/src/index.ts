export * from "@w/core";
export * from "@w/schemes";
export * from "@w/calibrate";
export * from "@w/rim";
export * from "@w/estimate";
export * from "@w/normalize";
export * from "@w/online-rake";
