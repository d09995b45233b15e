#!/usr/bin/env node
import { loadProgram } from "./load-program.js";

// Data and JSON check each write themselves. Help and messages have nowhere to report a failure.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
const { program } = loadProgram();
void program.run(process.argv.slice(2)).then((status) => (process.exitCode = status));
