import { expect, test } from "vitest";
import { renderPlot } from "./plot.ts";

const plotOf = (points, changes = {}) => ({
  name: "test",
  title: "A test",
  x: { label: "x" },
  y: { label: "y" },
  series: [{ label: "one", points }],
  ...changes,
});

const numbersAt = (svg, pattern) => [...svg.matchAll(pattern)].map((found) => Number(found[1]));

test("equal ratios are equally far apart on a logarithmic axis", () => {
  const points = [16, 256, 4096].map((x) => [x, 1]);
  const [a, b, c] = numbersAt(
    renderPlot(plotOf(points, { x: { label: "B", scale: "log2" } })),
    /cx="(.*?)"/g,
  );
  expect(b).toBeGreaterThan(a);
  expect(c - b).toBeCloseTo(b - a, 0);
});

test("bars are as tall as their values", () => {
  const svg = renderPlot(plotOf(Object.entries({ sorted: 3, random: 6 }), { kind: "bar" }));
  const [short, tall] = numbersAt(svg, /<rect x=.* height="(.*?)"/g);
  expect(tall / short).toBeCloseTo(2, 2);
});

test("labels stay text", () => {
  const svg = renderPlot(plotOf([["<b>", 1]], { title: "<script>&\u0000" }));
  expect(svg).toContain("&#60;script&#62;&#38; <");
  expect(svg).not.toMatch(/<script|<b>/);
});

test("a single point is drawn", () => {
  expect(renderPlot(plotOf([[4, 0]], { x: { label: "B", scale: "log2" } }))).not.toContain("NaN");
});

test("what cannot be drawn is refused by name", () => {
  expect(() => renderPlot(plotOf([]))).toThrow("has no points");
  expect(() => renderPlot(plotOf([[1, Number.NaN]]))).toThrow('the axis "y" cannot show NaN');
  expect(() => renderPlot(plotOf([[0, 1]], { x: { label: "B", scale: "log10" } }))).toThrow("cannot show 0");
});
