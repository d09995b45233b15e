import { refusal } from "@w/core/internal";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than the system allows",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links go round in a circle",
  EPIPE: "the program that was reading it has stopped",
  EIO: "the device failed",
};

/** The system's code for an error, such as "ENOENT". */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "errno" in error && "code" in error ? String(error.code) : undefined;
}

/** A failure of the system as a `WeightingError` in plain words. Any other error is returned as it is. */
export function explained(error: unknown, failed: string): unknown {
  const code = codeOf(error);
  if (code === undefined) return error;
  return refusal(
    code === "EPIPE" ? "closed-pipe" : "file-system",
    `${failed}: ${CAUSES[code] ?? "the system refused"} (${code}).`,
  );
}
