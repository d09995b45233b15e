import { render } from "preact";
import { App } from "./app.js";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/analysis.css";
import "./styles/editor.css";
import "./styles/figures.css";
import "./styles/masthead.css";
import "./styles/results.css";
import "./styles/simulations.css";
import { openExample } from "./survey/files.js";

document.getElementById("not-started")?.remove();
void openExample();
render(<App />, document.body.appendChild(document.createElement("div")));
