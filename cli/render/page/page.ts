import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { showCall } from "../../../properties/runner/answers.ts";
import type { Frame } from "../../../properties/runner/frames.ts";
import { type Op, STARTS, toStep } from "../../../properties/trace.ts";
import { counted, visible } from "../drawing/labels.ts";
import { type Markup, markup } from "../drawing/markup.ts";
import { pageStyle } from "../drawing/style.ts";
import type { Call, Film } from "./film.ts";
import { reelOf } from "./reel.ts";

/** A counterexample, with the words that go above it. */
export interface Exhibit {
  readonly subject: string;
  readonly ops: readonly Op[];
  readonly failure: Film["failure"];
  /** The rule's statement and source, the config, and so on. A text may have several lines. */
  readonly facts: readonly (readonly [label: string, text: string])[];
}

/** One HTML document that steps through a trace. It loads nothing, and runs no script but its own. */
export function counterexamplePage(exhibit: Exhibit, frames: readonly Frame[]): string {
  const { subject, ops, failure, facts } = exhibit;
  const start: Call = { text: STARTS.has(ops[0]?.[0] ?? "") ? "start" : "a new tree", answers: false };
  const film: Film = { calls: [start, ...ops.map(callOf)], reel: reelOf(frames), failure };
  const first = Math.min(frames[0]?.stepsTaken ?? ops.length, ops.length);

  const script = bundled("viewer.js");
  const hash = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'`;
  // Inside a script element nothing is unescaped, and only "<" can end it.
  const data = JSON.stringify(film).replaceAll("<", "\\u003c");

  const body = markup`<header>
<h1><span class="verdict">FAIL</span> ${visible(subject)} breaks <code>${visible(failure.rule)}</code></h1>
<dl class="facts">${facts.map(fact)}</dl>
</header>
<div class="columns">
<nav id="steps" aria-label="Steps">${stepList(film.calls, first)}</nav>
<main>${controls(first, ops.length)}
<div id="stage"><noscript>${visible(failure.message)}. The trees are drawn by a script.</noscript></div>
</main>
</div>`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
${markup`<title>${visible(subject)}: ${visible(failure.rule)}</title>`.source}
<style>${pageStyle()}${bundled("viewer.css")}</style>
${body.source}
<script type="application/json" id="film">${data}</script>
<script>${script}</script>
</html>
`;
}

function bundled(name: string): string {
  return readFileSync(createRequire(import.meta.url).resolve(`#page/${name}`), "utf8");
}

function callOf(op: Op): Call {
  const step = toStep(op);
  const text = visible(showCall(step) + (step.fault ? ` under ${step.fault} faults` : ""));
  return { text, answers: !STARTS.has(step.name) && step.name !== "set" && step.name !== "clone" };
}

function fact([label, text]: Exhibit["facts"][number]): Markup {
  const lines = text.split("\n").map(visible);
  return markup`<dt>${label}</dt><dd>${lines.length > 1 ? markup`<pre>${lines.join("\n")}</pre>` : lines}</dd>\n`;
}

function stepList(calls: readonly Call[], first: number): Markup {
  const buttons = calls.slice(first).map(({ text }, i) => {
    return markup`<button data-step="${first + i}" title="${text}"><span class="note">${first + i}</span><code>${text}</code></button>\n`;
  });
  const omitted =
    first > 1 && markup`<p class="note">The report has the first ${counted(first - 1, "step")}.</p>`;
  return markup`${omitted}${buttons}`;
}

function controls(first: number, last: number): Markup {
  return markup`<div class="controls">
<button id="first" title="Home">First</button>
<button id="previous" title="Left arrow">← Previous</button>
<button id="next" title="Right arrow">Next →</button>
<button id="last" title="End">Last</button>
<input id="slider" type="range" min="${first}" max="${last}" aria-label="Step">
<span id="position" aria-live="polite"></span>
<label><input id="whole" type="checkbox"> Show all</label>
</div>`;
}
