import type { Source } from "@w/io/internal";
import { terminalWidth } from "./terminal.js";

const QUIET_START_MS = 500;
const REDRAW_MS = 100;

/** One line on a terminal that says how far a long run has come. Short runs, logs and pipes never see it. */
export class ProgressLine {
  /** What a pass over a watched source is for. */
  step = "Opening";
  private nextDraw = terminalWidth() ? QUIET_START_MS : Infinity;
  private drawn = false;

  show(text: string): void {
    const now = 1000 * process.uptime();
    if (now < this.nextDraw) return;
    this.nextDraw = now + REDRAW_MS;
    this.drawn = true;
    process.stderr.write(`\r${text.slice(0, (terminalWidth() ?? 80) - 1)}\x1b[K`);
  }

  /** Starts a step, and names it at once if the run is already a long one. */
  begin(step: string): void {
    this.step = step;
    if (this.drawn) this.nextDraw = 0;
    this.show(step);
  }

  /** The same source, showing how far each pass over it has come. */
  watch<T extends Source>(source: T): T {
    const report = (bytes: number): void => {
      this.show(`${this.step}: ${Math.floor((100 * bytes) / source.size)}%`);
    };
    async function* chunks(use: Parameters<Source["chunks"]>[0]): AsyncGenerator<Uint8Array> {
      let bytes = 0;
      for await (const chunk of source.chunks(use)) {
        report((bytes += chunk.length));
        yield chunk;
      }
    }
    return { ...source, chunks };
  }

  /** Rubs the line out, to make way for other text. */
  clear(): void {
    if (this.drawn) process.stderr.write("\r\x1b[K");
    this.drawn = false;
  }

  stop(): void {
    this.clear();
    this.nextDraw = Infinity;
  }
}
