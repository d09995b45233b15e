import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Icon } from "./icon.js";

/** Whether a simulation should wait to be started. */
export const prefersStillness = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** Calls `tick` again and again while playing, resting so many milliseconds after each, and while the page is hidden. */
export function useTicks(isPlaying: boolean, rest: number, tick: () => void | Promise<void>): void {
  const latest = useRef(tick);
  latest.current = tick;
  useEffect(() => {
    let isRunning = isPlaying;
    void (async () => {
      while (isRunning) {
        if (!document.hidden) await latest.current();
        await new Promise((resolve) => setTimeout(resolve, rest));
      }
    })();
    return () => {
      isRunning = false;
    };
  }, [isPlaying]);
}

interface Props {
  readonly isPlaying: boolean;
  readonly onToggle: () => void;
  readonly onRestart: () => void;
}

export function Playback({ isPlaying, onToggle, onRestart }: Props): VNode {
  return (
    <div class="actions playback">
      <button class="primary" onClick={onToggle}>
        <Icon name={isPlaying ? "pause" : "play"} />
        {isPlaying ? "Pause" : "Play"}
      </button>
      <button onClick={onRestart}>Start again</button>
    </div>
  );
}
