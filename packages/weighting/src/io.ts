export * from "@w/io";
