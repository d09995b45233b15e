export * from "@w/sql";
