/** The longest record of a file. */
export const MOST_RECORD_BYTES: number = 16 * 2 ** 20;
/** The longest file of targets. */
export const MOST_SCHEME_BYTES: number = 16 * 2 ** 20;
/** The most that a compressed file may unpack to. */
export const MOST_UNPACKED_BYTES: number = 2 * 2 ** 30;
