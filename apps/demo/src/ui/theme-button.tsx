import type { VNode } from "preact";
import { Icon } from "./icon.js";

/** Leaves the system's theme for the other one, or goes back to following the system. */
function switchTheme(): void {
  const { dataset } = document.documentElement;
  if (dataset.theme) delete dataset.theme;
  else dataset.theme = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
}

export function ThemeButton(): VNode {
  return (
    <button
      class="quiet square"
      aria-label="Switch between light and dark"
      title="Light or dark"
      onClick={switchTheme}
    >
      <Icon name="theme" />
    </button>
  );
}
