/** What a book of tables adds to the report's style sheet. */
export const BOOK_STYLE = `
body { max-width: 1240px; }
h2 { margin-bottom: 4px; font-size: 17px; line-height: 1.35; }
h2 small { margin-right: 8px; font-size: inherit; }
a { color: var(--accent); }
nav ol { margin: 0; padding-left: 3em; columns: 34em; column-gap: 4em; font-size: 14px; }
nav li { padding: 1px 0; }
nav a { text-decoration: none; }
nav a:hover { text-decoration: underline; }
.notes { max-width: 62em; font-size: 14px; }
.notes dt { margin-top: 10px; font-weight: 650; }
.scroll { margin-bottom: 10px; }
table { width: auto; font-variant-numeric: tabular-nums; }
th, td, th:first-child { padding: 4px 6px; }
td, thead th { width: 5.6em; text-align: center; }
thead th { padding-block: 2px; border: 0; color: var(--ink); font-weight: 600; }
thead th[colspan] { width: auto; border-bottom: 1px solid var(--line); color: var(--muted); }
thead .letters th { border-bottom: 1px solid var(--muted); color: var(--accent); }
thead .corner, tbody th { width: 18em; min-width: 9em; text-align: left; overflow-wrap: anywhere; }
caption { padding: 6px 0 2px; color: var(--muted); text-align: left; }
.first { border-left: 1px solid var(--line); }
thead th.first { border-left: 1px solid var(--line); }
.base > * { padding-block: 2px; background: var(--sunken); color: var(--muted); font-size: 12px; }
.net > * { font-weight: 650; }
.untested { color: var(--muted); font-style: italic; }
.above { background: color-mix(in srgb, var(--accent) 12%, transparent); }
td b { display: block; color: var(--accent); font-size: 11px; line-height: 13px; }
.footnote { margin: 0; break-before: avoid; break-after: auto; }
@media screen { caption { display: none; } }
@page { size: landscape; margin: 12mm 12mm 14mm; }
@media print {
  body { max-width: none; }
  h2 { font-size: 14px; }
  nav ol, .notes { font-size: 11px; }
  table, thead th { font-size: 10.5px; line-height: 13px; }
  thead th { overflow-wrap: break-word; }
  th, td, th:first-child { padding: 3px 4px; }
  .base > *, .note { font-size: 10px; }
  td b { font-size: 9px; line-height: 10px; }
  section, .scroll { break-inside: avoid; }
  #table-1 { break-before: page; }
  .back { display: none; }
}
`;
