import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { Icon } from "../../ui/icon.js";

export function MethodsCard({ text }: { readonly text: string }): VNode {
  const [copied, setCopied] = useState("");
  const paragraph = useRef<HTMLParagraphElement>(null);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      // Where the browser withholds the clipboard, the user can still copy a selection.
      if (paragraph.current) getSelection()?.selectAllChildren(paragraph.current);
    }
  };
  return (
    <section class="card">
      <header>
        <h2>Methods</h2>
        <button onClick={() => void copy()}>
          <Icon name={copied === text ? "tick" : "copy"} />
          {copied === text ? "Copied" : "Copy"}
        </button>
      </header>
      <p class="methods" ref={paragraph}>
        {text}
      </p>
    </section>
  );
}
