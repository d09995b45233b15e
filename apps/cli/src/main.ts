#!/usr/bin/env node
import { run } from "./run.js";

// Nothing can be said about a failure to say things.
process.stderr.on("error", () => undefined);
process.exitCode = await run(process.argv.slice(2));
