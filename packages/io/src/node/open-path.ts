import fs from "node:fs";
import { quote, refusal } from "@w/core/internal";
import { fileChanged } from "../file-error.js";
import { CHUNK_BYTES, type Source } from "../source.js";
import { explained } from "./system-error.js";

/** A source on disk, or one that came through a pipe. */
export interface PathSource extends Source {
  /** The same for every name and link of one regular file. */
  readonly identity: string | undefined;
}

/** What tells one regular file from all others. */
export function identityOf(stats: fs.BigIntStats | undefined): string | undefined {
  return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

// The device is left out: on Windows, asking by path and asking by descriptor can give different numbers for it.
const versionOf = ({ ino, size, mtimeNs }: fs.BigIntStats): string => [ino, size, mtimeNs].join();

const hasChanged = (descriptor: number, first: fs.BigIntStats): boolean =>
  versionOf(fs.fstatSync(descriptor, { bigint: true })) !== versionOf(first);

/** A file of one piece. Waiting for another thread to open, read and close it would take longer than doing so. */
function readSmallFile(path: string, first: fs.BigIntStats): Uint8Array {
  const descriptor = fs.openSync(path, "r");
  try {
    const piece = new Uint8Array(Number(first.size));
    for (let at = 0; at < piece.length;) {
      const bytesRead = fs.readSync(descriptor, piece, at, piece.length - at, at);
      if (bytesRead === 0) throw fileChanged();
      at += bytesRead;
    }
    if (hasChanged(descriptor, first)) throw fileChanged();
    return piece;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** A file's pieces, each read while the one before is in use. Fails as soon as the file is not as it first was. */
async function* readFile(path: string, first: fs.BigIntStats, fleeting: boolean): AsyncGenerator<Uint8Array> {
  const handle = await fs.promises.open(path);
  const size = Number(first.size);
  const allocate = (): Uint8Array => new Uint8Array(CHUNK_BYTES);
  const spare = fleeting ? [allocate(), allocate()] : [];
  async function readAt(position: number): Promise<Uint8Array> {
    const piece = spare.reverse().at(0) ?? allocate();
    const { bytesRead } = await handle.read(piece, 0, piece.length, position);
    if (bytesRead === 0 || hasChanged(handle.fd, first)) throw fileChanged();
    return piece.subarray(0, bytesRead);
  }
  try {
    let position = 0;
    let next: Promise<Uint8Array> | undefined = readAt(0);
    while (next) {
      const piece: Uint8Array = await next;
      position += piece.length;
      next = position < size ? readAt(position) : undefined;
      // Its failure is thrown when it is awaited, and is of no interest if it never is.
      next?.catch(() => undefined);
      yield piece;
    }
  } finally {
    await handle.close();
  }
}

/** Opens a path, or standard input for "-". A pipe is read to its end and kept, since it cannot be read twice. */
export async function openPath(path: string): Promise<PathSource> {
  const failed = `Cannot read ${path === "-" ? "standard input" : quote(path)}`;
  try {
    const standard = path === "-" || path === "/dev/stdin";
    const stats = standard ? fs.fstatSync(0, { bigint: true }) : fs.statSync(path, { bigint: true });
    const identity = identityOf(stats);
    if (stats.isDirectory()) throw refusal("file-system", `${failed}: it is a folder.`);
    if (standard || !stats.isFile()) {
      const { spool } = await import("./spool.js");
      return { name: path, identity, ...(await spool(standard ? process.stdin : fs.createReadStream(path))) };
    }
    fs.accessSync(path, fs.constants.R_OK);
    return {
      name: path,
      size: Number(stats.size),
      identity,
      async *chunks(use) {
        try {
          if (stats.size > CHUNK_BYTES) yield* readFile(path, stats, use?.fleeting ?? false);
          else if (stats.size > 0) yield readSmallFile(path, stats);
        } catch (error) {
          throw explained(error, failed);
        }
      },
    };
  } catch (error) {
    throw explained(error, failed);
  }
}
