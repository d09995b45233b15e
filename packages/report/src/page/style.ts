/** The report's style sheet. It names only the reader's own fonts, and is light on paper whatever the screen. */
export const STYLE = `
:root {
  --surface: #fff; --sunken: #f4f6f7; --ink: #17242b; --muted: #56666f; --line: #dfe5e8;
  --accent: #0b6e75; --warm: #b04f0a; --good: #1a7343; --fair: #8a5a00; --poor: #b3261e;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    color-scheme: dark;
    --surface: #141c20; --sunken: #1c272c; --ink: #e6edf0; --muted: #9dadb5; --line: #2e3c43;
    --accent: #4fc3c9; --warm: #f0a35e; --good: #6fd39b; --fair: #e8c064; --poor: #ff9a91;
  }
}
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body {
  max-width: 840px; margin: 0 auto; padding: 48px 24px; background: var(--surface); color: var(--ink);
  font: 15px/1.55 Inter, system-ui, -apple-system, "Segoe UI", sans-serif; overflow-wrap: break-word;
}
h1, h2, h3, p, dl, dd, figure, ul { margin: 0; }
h1 { font-size: 32px; line-height: 1.2; letter-spacing: -0.02em; }
h2 { margin: 44px 0 10px; padding-bottom: 6px; border-bottom: 2px solid var(--ink); font-size: 19px; }
h3 { margin: 20px 0 2px; font-size: 15px; }
h2, h3, summary, .legend, .note { break-after: avoid; }
a { color: var(--warm); }
header p, footer, small, figcaption, .note, .legend { color: var(--muted); }
header p { margin-top: 4px; }
small, figcaption, footer, .note, .legend { font-size: 13px; font-weight: 400; }
footer { margin-top: 44px; }
.note { margin-bottom: 8px; }

.verdict { margin-top: 24px; padding: 16px 20px; border-left: 4px solid var(--tone); background: var(--sunken); }
.verdict h2 { margin: 0 0 4px; padding: 0; border: 0; color: var(--tone); }
.verdict ul { margin: 0 0 8px; padding-left: 20px; }
.good { --tone: var(--good); } .fair { --tone: var(--fair); } .poor { --tone: var(--poor); }
.headline { display: grid; grid-template-columns: repeat(4, auto); gap: 16px 24px; margin-top: 24px; }
.headline dt, .headline dd { color: var(--muted); font-size: 13px; }
.headline .value { color: var(--ink); font-size: 26px; font-weight: 650; line-height: 1.25; letter-spacing: -0.02em; }

.legend { display: flex; flex-wrap: wrap; gap: 4px 18px; }
.legend [class]::before { content: ""; display: inline-block; box-sizing: border-box; width: 10px; height: 10px; margin-right: 6px; border-radius: 50%; }
.legend .unweighted::before { border: 2px solid var(--warm); }
.legend .weighted::before { background: var(--accent); }
.legend .target::before { width: 2px; height: 14px; border-radius: 0; background: var(--ink); vertical-align: -2px; }

.variable, .together, tr, li { break-inside: avoid; }
.pair { display: grid; grid-template-columns: 340px minmax(0, 1fr); gap: 8px 20px; align-items: start; }
.even, .columns { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 8px 32px; align-items: start; }
.chart svg { display: block; max-width: 100%; height: auto; overflow: visible; font: 11px Inter, system-ui, sans-serif; }
.chart text { white-space: pre; }
figcaption { margin-top: 6px; }

.scroll { overflow-x: auto; }
table { width: 100%; border-spacing: 0; font-size: 13px; line-height: 17px; }
th, td { padding: 4px 0 4px 12px; border-bottom: 1px solid var(--line); font-weight: 400; vertical-align: top; }
th:first-child, td:first-child { padding-left: 0; }
thead th { border-color: var(--muted); color: var(--muted); font-size: 12px; vertical-align: bottom; }
.label { min-width: 4.5em; text-align: left; overflow-wrap: anywhere; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number { white-space: nowrap; }
.pair .number, .columns .number { width: 1%; }
@media print, (min-width: 761px) {
  .lines-2 tbody tr { height: 43px; }
  .lines-3 tbody tr { height: 60px; }
}
.pair tbody :is(th, td) { vertical-align: middle; }
#choices thead th { white-space: nowrap; }
.missed td:last-child { color: var(--poor); font-weight: 700; }

.issues { padding-left: 20px; font-size: 14px; }
.issues li { margin-top: 6px; }
.warning li::marker { color: var(--warm); }
.methods { padding: 16px 20px; background: var(--sunken); user-select: all; }
details { padding: 6px 0; border-bottom: 1px solid var(--line); }
details[open] { padding-bottom: 18px; border: 0; }
summary { font-weight: 600; cursor: pointer; }

@media screen and (max-width: 760px) {
  body { padding: 24px 16px; }
  h1 { font-size: 26px; }
  .pair, .columns { grid-template-columns: minmax(0, 1fr); }
  .headline { grid-template-columns: repeat(2, auto); }
  th, td { padding-left: 8px; }
  #cells .label, #segments .label { overflow-wrap: normal; }
}
@page { margin: 16mm 12mm; @bottom-right { content: counter(page); font: 9px system-ui, sans-serif; } }
@media print {
  body { max-width: none; padding: 0; font-size: 13px; }
  h2 { margin-top: 28px; }
  a { color: inherit; text-decoration: none; }
  table { font-size: 12px; }
  .scroll { overflow: visible; }
  .issues { font-size: 12px; }
  details, details[open] { padding-bottom: 10px; border: 0; break-inside: avoid; }
  details::details-content { content-visibility: visible; }
  summary { list-style: none; }
  .columns th, .columns td { padding-block: 1px; }
  footer { margin-top: 20px; break-before: avoid; }
}
`;
