export * from "@w/io/node";
