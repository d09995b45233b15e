import { signal } from "@preact/signals";
import type { FunctionComponent, VNode } from "preact";
import { useEffect } from "preact/hooks";
import icon from "./icon.svg";
import { SurveyView } from "./survey/survey-view.js";
import { Icon } from "./ui/icon.js";
import { NotFetched, lazy } from "./ui/lazy.js";
import { ThemeButton } from "./ui/theme-button.js";

interface View {
  /** One with a slash is reached from the view before the slash, and has no link in the masthead. */
  readonly hash: string;
  readonly title: string;
  readonly Page: FunctionComponent;
}

const VIEWS: readonly View[] = [
  { hash: "#survey", title: "Weight a survey", Page: SurveyView },
  {
    hash: "#fieldwork",
    title: "Live fieldwork",
    Page: lazy(async () => (await import("./fieldwork/fieldwork-view.js")).FieldworkView),
  },
  {
    hash: "#developers",
    title: "For developers",
    Page: lazy(async () => (await import("./developers/developers-view.js")).DevelopersView),
  },
  {
    hash: "#developers/rakers",
    title: "Rakers for streams",
    Page: lazy(async () => (await import("./developers/rakers-view.js")).RakersView),
  },
  {
    hash: "#developers/whitening",
    title: "Whitening",
    Page: lazy(async () => (await import("./whitening/whitening-view.js")).WhiteningView),
  },
];

const hash = signal(location.hash);
addEventListener("hashchange", () => (hash.value = location.hash));

export function App(): VNode {
  const view = VIEWS.find((each) => each.hash === hash.value) ?? VIEWS[0];
  useEffect(() => {
    document.title = `${view.title} · Weighbridge`;
  }, [view]);

  return (
    <>
      <header class="masthead">
        <span class="brand">
          <img src={icon} alt="" width={26} height={26} />
          Weighbridge
        </span>
        <nav aria-label="Views">
          {VIEWS.filter((each) => !each.hash.includes("/")).map((each) => (
            <a
              key={each.hash}
              href={each.hash}
              aria-current={view.hash.startsWith(each.hash) ? "page" : undefined}
            >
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
      <view.Page />
      <NotFetched />
    </>
  );
}
