/** The colours of a drawing, each for a light and a dark ground. */
const PALETTE = {
  paper: ["#ffffff", "#171b22"],
  ink: ["#1c2330", "#e6eaf0"],
  faint: ["#5b6576", "#9aa5b6"],
  line: ["#aab3c2", "#4d5869"],
  room: ["#f3f5f8", "#10131a"],
  entry: ["#dfe5ee", "#333d4d"],
  separator: ["#ebe7dc", "#3f3c35"],
  accent: ["#1f62d0", "#74aaff"],
  added: ["#aee8bf", "#1d6039"],
  moved: ["#bcd8ff", "#234d8c"],
  updated: ["#ffe08f", "#6b5410"],
  removed: ["#ffc9c4", "#7a2b28"],
  wrong: ["#c92a22", "#ff8178"],
} as const;

type Colour = keyof typeof PALETTE;

/** For a file that stands alone. Colours are written out, since few SVG readers know CSS variables. */
export const printStyle = (): string => drawingStyle((name) => PALETTE[name][0]);

/** For a page, which follows its `color-scheme`, and whose own styles can use the colours as variables. */
export function pageStyle(): string {
  const variables = Object.entries(PALETTE).map(
    ([name, pair]) => `--${name}: light-dark(${pair.join(", ")});`,
  );
  return `:root { ${variables.join(" ")} }${drawingStyle((name) => `var(--${name})`)}`;
}

function drawingStyle(colour: (name: Colour) => string): string {
  return `
text { font-family: Menlo, Consolas, "DejaVu Sans Mono", monospace; font-size: 12px; fill: ${colour("ink")}; }
text.small { font-size: 10px; fill: ${colour("faint")}; }
text.name { font-weight: bold; }
text.key, text.value { text-anchor: middle; }
text.deleted, text.removed { text-decoration: line-through; }
text.outside, .marked text.name { fill: ${colour("wrong")}; font-weight: bold; }
.edge { fill: none; stroke: ${colour("line")}; stroke-width: 1.2; }
.card { fill: ${colour("paper")}; stroke: ${colour("line")}; }
.fold .card { stroke-dasharray: 3 3; }
.changed .card { stroke: ${colour("accent")}; stroke-width: 1.5; }
.marked .card { stroke: ${colour("wrong")}; stroke-width: 3; }
.room { fill: ${colour("room")}; stroke: ${colour("entry")}; }
.overhead { fill: ${colour("line")}; }
.cell { fill: ${colour("entry")}; stroke: ${colour("paper")}; }
.dense .cell { stroke-width: 0.3; }
.cell.separator { fill: ${colour("separator")}; }
.cell.added { fill: ${colour("added")}; }
.cell.moved { fill: ${colour("moved")}; }
.cell.updated { fill: ${colour("updated")}; }
.cell.removed { fill: ${colour("removed")}; }
.shortfall, .excess { fill: ${colour("wrong")}; fill-opacity: 0.2; stroke: ${colour("wrong")}; stroke-dasharray: 3 2; }
.cursor path { fill: ${colour("ink")}; }
.cursor text, .departed text { font-size: 10px; font-weight: 700; text-anchor: middle; }
.cursor text { fill: ${colour("paper")}; }
.departed path { fill: ${colour("paper")}; stroke: ${colour("faint")}; stroke-dasharray: 2 1.5; }
.unaccounted { fill: ${colour("wrong")}; stroke: ${colour("wrong")}; }
.limit { stroke: ${colour("faint")}; stroke-width: 1.5; }
`;
}
