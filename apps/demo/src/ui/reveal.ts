/** How many frames to wait for a control whose part of the page is still loading. */
const PATIENCE = 120;

function find(name: string): HTMLElement | undefined {
  const named = document.querySelectorAll<HTMLElement>(
    "label, legend, summary > span, [role=group][aria-label]",
  );
  const found = [...named].find((each) => (each.ariaLabel ?? each.textContent.trim()) === name);
  if (found instanceof HTMLLabelElement) return found.control ?? found;
  const around =
    found instanceof HTMLLegendElement ? found.parentElement : (found?.closest("summary") ?? found);
  return around?.querySelector<HTMLElement>("input, select, button") ?? found;
}

/** Unfolds the control or group with a label, scrolls to it and gives it the keyboard. */
export function reveal(label: string, frames = PATIENCE): void {
  const control = find(label);
  if (!control) {
    if (frames > 0)
      requestAnimationFrame(() => {
        reveal(label, frames - 1);
      });
    return;
  }
  for (let around: HTMLElement | null = control; around; around = around.parentElement)
    if (around instanceof HTMLDetailsElement) around.open = true;
  control.scrollIntoView({ block: "center" });
  control.focus({ preventScroll: true });
}
