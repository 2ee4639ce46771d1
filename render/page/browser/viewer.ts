/*! A page's script includes d3-hierarchy, under this licence:

Copyright 2010-2026 Mike Bostock

Permission to use, copy, modify, and/or distribute this software for any purpose
with or without fee is hereby granted, provided that the above copyright notice
and this permission notice appear in all copies.

THE SOFTWARE IS PROVIDED "AS IS" AND THE AUTHOR DISCLAIMS ALL WARRANTIES WITH
REGARD TO THIS SOFTWARE INCLUDING ALL IMPLIED WARRANTIES OF MERCHANTABILITY AND
FITNESS. IN NO EVENT SHALL THE AUTHOR BE LIABLE FOR ANY SPECIAL, DIRECT,
INDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES WHATSOEVER RESULTING FROM LOSS
OF USE, DATA OR PROFITS, WHETHER IN AN ACTION OF CONTRACT, NEGLIGENCE OR OTHER
TORTIOUS ACTION, ARISING OUT OF OR IN CONNECTION WITH THE USE OR PERFORMANCE OF
THIS SOFTWARE.
*/

// The only code that touches the document. The build bundles it, with the rest of the drawing, into one script.

import { scaleFor } from "../../drawing/scale.ts";
import { frameView } from "../frame-view.ts";
import type { Recording } from "../recording.ts";
import type { Selection } from "../tree-section.ts";

/** A node and its two neighbours should fit side by side, with room for folds. */
const MAX_NODES_ACROSS = 3;
const FOLDS_SHARE = 0.6;
const MIN_NODE_WIDTH = 200;

const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

const recording: Recording = JSON.parse(byId("recording").textContent as string);
const stage = byId("stage");
const slider = byId<HTMLInputElement>("slider");
const whole = byId<HTMLInputElement>("whole");
const [first, last] = [Number(slider.min), Number(slider.max)];
const mostSiblings = recording.frames.nodes.reduce((most, { slot }) => Math.max(most, slot + 1), 1);

let stepsTaken = last;
let selection: Selection | undefined;

function draw(): void {
  const width = stage.clientWidth;
  const across = whole.checked ? 1 : Math.min(mostSiblings, MAX_NODES_ACROSS);
  // One scale for every step, so that a node keeps its size for as long as it keeps its bytes.
  const scale = scaleFor(recording.frames.nodes, Math.max(MIN_NODE_WIDTH, width / (across + FOLDS_SHARE)));
  stage.innerHTML = frameView(recording, stepsTaken, selection, {
    width,
    scale,
    whole: whole.checked,
  }).source;
  for (const canvas of stage.querySelectorAll(".canvas")) {
    const node = [".selected", ".marked", ".changed"].map((kind) =>
      [...canvas.querySelectorAll(kind)].at(-1),
    );
    centre(canvas, node.find(Boolean), "left");
  }
  for (const rows of stage.querySelectorAll(".rows")) {
    centre(
      rows,
      rows.querySelector(".added, .removed, .updated") ?? rows.querySelector(".held") ?? undefined,
      "top",
    );
  }
}

/** Unlike `scrollIntoView`, this leaves the page itself where it is. */
function centre(pane: Element, item: Element | undefined, axis: "left" | "top"): void {
  const middle = (element: Element): number => {
    const box = element.getBoundingClientRect();
    return box[axis] + (axis === "left" ? box.width : box.height) / 2;
  };
  if (item) pane.scrollBy({ [axis]: middle(item) - middle(pane) });
}

function goTo(step: number): void {
  stepsTaken = Math.min(Math.max(step, first), last);
  selection = undefined;
  slider.value = String(stepsTaken);
  byId("position").textContent = `Step ${stepsTaken} of ${last}`;
  for (const id of ["first", "previous"]) byId(id).ariaDisabled = String(stepsTaken === first);
  for (const id of ["next", "last"]) byId(id).ariaDisabled = String(stepsTaken === last);
  document.querySelector("[aria-current]")?.removeAttribute("aria-current");
  const current = document.querySelector(`[data-step="${stepsTaken}"]`) as Element;
  current.setAttribute("aria-current", "step");
  centre(byId("steps"), current, "top");
  draw();
}

const moves = [
  { id: "first", key: "Home", to: () => first },
  { id: "previous", key: "ArrowLeft", to: () => stepsTaken - 1 },
  { id: "next", key: "ArrowRight", to: () => stepsTaken + 1 },
  { id: "last", key: "End", to: () => last },
];

for (const { id, to } of moves) byId(id).addEventListener("click", () => goTo(to()));

document.addEventListener("keydown", (event) => {
  const move = moves.find(({ key }) => key === event.key);
  if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  goTo(move.to());
});

document.addEventListener("click", ({ target }) => {
  const dataOf = (name: string): string | undefined =>
    (target as Element).closest<HTMLElement>(`[data-${name}]`)?.dataset[name];
  const [step, figure, node] = ["step", "figure", "node"].map(dataOf);
  if (step !== undefined) goTo(Number(step));
  if (figure === undefined || node === undefined) return;
  selection = { figure, node: Number(node) };
  draw();
});

slider.addEventListener("input", () => goTo(Number(slider.value)));
whole.addEventListener("change", draw);
window.addEventListener("resize", draw);
goTo(last);
