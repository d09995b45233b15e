import { useState } from "preact/hooks";

type Handlers = Record<"onDragOver" | "onDragLeave" | "onDrop", (event: DragEvent) => void>;

const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;

// A file dropped wide of the mark would otherwise replace the page, and all that has been typed in it.
for (const type of ["dragover", "drop"] as const) {
  addEventListener(type, (event) => {
    if (hasFiles(event)) event.preventDefault();
  });
}

/** Handlers that make an element take a dropped file, and whether one is being held over it. */
export function useDrop(onFile: (file: File) => unknown): [Handlers, boolean] {
  const [isOver, setOver] = useState(false);
  const taking = (act: (event: DragEvent) => void) => (event: DragEvent) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    setOver(event.type === "dragover");
    act(event);
  };
  const onDrop = taking(({ dataTransfer }) => {
    const file = dataTransfer?.files.item(0);
    if (file) onFile(file);
  });
  const onMove = taking(() => undefined);
  return [{ onDragOver: onMove, onDragLeave: onMove, onDrop }, isOver];
}
