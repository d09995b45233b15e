import type { VNode } from "preact";
import { Icon } from "./icon.js";

interface Props {
  readonly label: string;
  readonly onFile: (file: File) => unknown;
  readonly isPrimary?: boolean;
}

export function FileButton({ label, onFile, isPrimary }: Props): VNode {
  return (
    <label class={isPrimary ? "button primary" : "button"}>
      <Icon name="up" />
      {label}
      <input
        type="file"
        class="unseen"
        onChange={({ currentTarget: input }) => {
          const file = input.files?.item(0);
          if (file) onFile(file);
          // Otherwise the same file, once mended, could not be chosen again.
          input.value = "";
        }}
      />
    </label>
  );
}
