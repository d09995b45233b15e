import type { Pages } from "../layout/read-pages.js";
import type { Request } from "../request.js";
import type { Cube } from "./cube.js";
import type { FigureReader } from "./figures.js";

/** What each step of selecting figures works with. */
export interface Selection {
  readonly cube: Cube;
  readonly figure: FigureReader;
  readonly request: Request;
  readonly unit: Pages["unit"];
}
