// The least that making targets from a table must do: read all its columns.
import { readTableFile } from "@w/weighting/io/node";

await readTableFile(process.argv[2]);
