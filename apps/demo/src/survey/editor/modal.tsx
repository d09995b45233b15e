import { type ComponentChildren, type VNode, render } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import "../../styles/dialogs.css";
import { Icon } from "../../ui/icon.js";

interface Props {
  readonly title: string;
  readonly isWide?: boolean;
  readonly onClose: () => void;
  readonly footer?: ComponentChildren;
  readonly children: ComponentChildren;
}

/** A dialog over the page, which Escape closes. */
export function Modal({ title, isWide, onClose, footer, children }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>("[type=search]")?.focus();
  }, []);
  const close = (): void => {
    onClose();
  };
  return (
    <dialog class={isWide ? "modal broad" : "modal"} aria-label={title} ref={dialog} onClose={close}>
      <div class="modal-head">
        <h2>{title}</h2>
        <button class="quiet square" aria-label="Close" onClick={close}>
          <Icon name="cross" />
        </button>
      </div>
      <div class="modal-body">{children}</div>
      {footer && <div class="modal-foot">{footer}</div>}
    </dialog>
  );
}

/** Shows a dialog until it calls `close`, and gives what it closed with. */
export function showDialog<Result>(
  draw: (close: (result?: Result) => void) => VNode,
): Promise<Result | undefined> {
  const place = document.body.appendChild(document.createElement("div"));
  return new Promise((resolve) => {
    const close = (result?: Result): void => {
      // Closing it first hands the keyboard back to the button that opened it.
      place.querySelector("dialog")?.close();
      render(null, place);
      place.remove();
      resolve(result);
    };
    render(draw(close), place);
  });
}
