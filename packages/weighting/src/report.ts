export * from "@w/report";
