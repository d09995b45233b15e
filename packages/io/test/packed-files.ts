import { crc32, deflateRawSync } from "node:zlib";
import { writeZip } from "../src/packed/zip-writer.js";

export function zipOf(files: Record<string, string | Uint8Array>) {
  const entries = Object.entries(files).map(([name, content]) => {
    const bytes = Buffer.from(content);
    return { name, method: 8, crc: crc32(bytes), size: bytes.length, packed: deflateRawSync(bytes) };
  });
  return new Uint8Array(Buffer.concat([...writeZip(entries)]));
}
