// For the browser app. Nothing here is covered by the compatibility promise.
export { capChart } from "./cap-chart.js";
export { comparisonChart, comparisonLines } from "./comparison-chart.js";
export { AXIS, type Canvas, GRID, draw } from "./draw.js";
export { marginChart, marginLines, marginPages } from "./margin-chart.js";
export { weightsChart } from "./weights-chart.js";
