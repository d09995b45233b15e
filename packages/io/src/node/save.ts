import fs from "node:fs";
import type { FileHandle } from "node:fs/promises";
import path from "node:path";
import type { Writable } from "node:stream";
import type { Chunks } from "../format.js";
import type { Destination } from "./destination.js";
import { removeOnExit } from "./remove-on-exit.js";
import { explained } from "./system-error.js";
import { sweepOnce, temporaryIn } from "./temporary-files.js";

/** Writes each piece while the next is being made, and is done with it before asking for the one after. */
async function pour(chunks: Chunks, write: (chunk: Uint8Array) => Promise<void>): Promise<void> {
  let writing = Promise.resolve();
  for await (const chunk of chunks) {
    await writing;
    writing = write(chunk);
    // Its failure is thrown when it is awaited.
    writing.catch(() => undefined);
  }
  await writing;
}

async function toHandle(handle: FileHandle, chunks: Chunks, finish?: () => Promise<void>): Promise<void> {
  try {
    await pour(chunks, (chunk) => handle.writeFile(chunk));
    await finish?.();
  } finally {
    await handle.close();
  }
}

function streamOf(descriptor: number): Writable {
  // Node's own streams for these ignore a short write to a file, as when the disk fills.
  // `bigint` keeps a pipe's mode out of the buffer that `realpathSync` reads, after which `import()` follows no link.
  const standard = [1, 2].includes(descriptor) && !fs.fstatSync(descriptor, { bigint: true }).isFile();
  if (standard) return descriptor === 1 ? process.stdout : process.stderr;
  return fs.createWriteStream("", { fd: descriptor, autoClose: false });
}

async function toDescriptor(descriptor: number, chunks: Chunks): Promise<void> {
  const stream = streamOf(descriptor);
  // A failure comes to the callback too, and is thrown from there.
  if (stream.listenerCount("error") === 0) stream.on("error", () => undefined);
  const write = (chunk: Uint8Array): Promise<void> =>
    new Promise((resolve, reject) => {
      stream.write(chunk, (error) => {
        if (error) reject(error);
        else resolve();
      });
    });
  await pour(chunks, write);
}

async function toFile(target: string, mode: number | undefined, chunks: Chunks): Promise<void> {
  sweepOnce(path.dirname(target));
  const temporary = temporaryIn(path.dirname(target), "tmp");
  const remove = removeOnExit(temporary);
  try {
    const handle = await fs.promises.open(temporary, "wx", mode);
    await toHandle(handle, chunks, async () => {
      if (mode === undefined) return;
      // An earlier file is replaced only by one that is safely on disk. Some file systems have no modes to keep.
      await handle.chmod(mode).catch(() => undefined);
      await handle.datasync();
    });
    fs.renameSync(temporary, target);
  } finally {
    remove();
  }
}

/** Writes to a destination. A file appears whole or not at all, and an earlier one survives any failure. */
export async function save(destination: Destination, plain: Chunks): Promise<void> {
  const chunks = destination.gzip ? (await import("../packed/gzip.js")).gzip(plain) : plain;
  try {
    if (destination.kind === "file") await toFile(destination.path, destination.mode, chunks);
    else if (destination.kind === "device")
      await toHandle(await fs.promises.open(destination.path, "w"), chunks);
    else await toDescriptor(destination.descriptor, chunks);
  } catch (error) {
    throw explained(error, `Cannot write ${destination.name}`);
  }
}
