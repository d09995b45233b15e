#!/usr/bin/env node
import { run } from "./run.js";

// Data and JSON check each write themselves. Help and messages have nowhere to report a failure.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
process.exitCode = await run(process.argv.slice(2));
