import { signal } from "@preact/signals";
import type { FunctionComponent, VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import icon from "./icon.svg";
import { SurveyView } from "./survey/survey-view.js";
import { Icon } from "./ui/icon.js";
import { ThemeButton } from "./ui/theme-button.js";

interface View {
  readonly hash: string;
  readonly title: string;
  readonly load: () => Promise<FunctionComponent>;
}

const VIEWS: readonly View[] = [
  { hash: "#survey", title: "Weight a survey", load: () => Promise.resolve(SurveyView) },
  {
    hash: "#fieldwork",
    title: "Live fieldwork",
    load: async () => (await import("./fieldwork/fieldwork-view.js")).FieldworkView,
  },
  {
    hash: "#whitening",
    title: "Whitening",
    load: async () => (await import("./whitening/whitening-view.js")).WhiteningView,
  },
];

const hash = signal(location.hash);
addEventListener("hashchange", () => (hash.value = location.hash));

function Unavailable(): VNode {
  return (
    <main class="page">
      <h1>This view could not be loaded</h1>
      <p class="lead">Check your connection, and reload the page.</p>
    </main>
  );
}

export function App(): VNode {
  const view = VIEWS.find((each) => each.hash === hash.value) ?? VIEWS[0];
  const [{ Shown }, show] = useState<{ Shown?: FunctionComponent }>({});
  useEffect(() => {
    let isWanted = true;
    document.title = `${view.title} · Weighbridge`;
    void view
      .load()
      .catch(() => Unavailable)
      .then((loaded) => {
        if (isWanted) show({ Shown: loaded });
      });
    return () => {
      isWanted = false;
    };
  }, [view]);

  return (
    <>
      <header class="masthead">
        <span class="brand">
          <img src={icon} alt="" width={26} height={26} />
          Weighbridge
        </span>
        <nav aria-label="Views">
          {VIEWS.map((each) => (
            <a key={each.hash} href={each.hash} aria-current={each === view ? "page" : undefined}>
              {each.title}
            </a>
          ))}
        </nav>
        <span class="private">
          <Icon name="lock" />
          <span>No data leaves this page</span>
        </span>
        <ThemeButton />
      </header>
      {Shown && <Shown />}
    </>
  );
}
