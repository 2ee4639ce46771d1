import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { match } from "ts-pattern";
import { isStart } from "../../properties/operations/lifecycle.ts";
import { builtIns } from "../../properties/operations/table.ts";
import { stepsOf } from "../../properties/report/op-trace.ts";
import { showStep } from "../../properties/run/answers.ts";
import type { Frame } from "../../properties/run/frames.ts";
import type { Step } from "../../properties/trace.ts";
import { toStep } from "../../properties/trace.ts";
import { plural } from "../../spec/plural.ts";
import { visible } from "../drawing/labels.ts";
import { type Markup, markup } from "../drawing/markup.ts";
import { pageStyle } from "../drawing/style.ts";
import type { Field } from "../report/fields.ts";
import type { Exhibit } from "./exhibit.ts";
import { packFrames } from "./packed-frames.ts";
import type { Call, Recording } from "./recording.ts";

/** One HTML document that steps through a trace. It loads nothing, and runs no script but its own. */
export function counterexamplePage(exhibit: Exhibit, frames: readonly Frame[]): string {
  const { verdict, title, ops, failure, facts, grounds } = exhibit;
  const start: Call = { text: isStart(ops[0] && toStep(ops[0])) ? "start" : "a new tree", answers: false };
  const recording: Recording = {
    calls: [start, ...stepsOf(exhibit).map(callOf)],
    frames: packFrames(frames),
    failure,
  };
  const first = Math.min(frames[0]?.stepsTaken ?? ops.length, ops.length);

  const script = bundled("viewer.js");
  const hash = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'`;
  // Inside a script element nothing is unescaped, and only "<" can end it.
  const data = JSON.stringify(recording).replaceAll("<", "\\u003c");

  const body = markup`<header>
<h1><span class="verdict ${verdict.toLowerCase()}">${verdict}</span> ${visible(title)}</h1>
${factList(facts)}
${grounds && markup`<details><summary>${grounds.claim}</summary>${factList(grounds.facts)}</details>`}
</header>
<div class="columns">
<nav id="steps" class="${verdict.toLowerCase()}" aria-label="Steps">${stepList(recording.calls, first)}</nav>
<main>${controls(first, ops.length)}
<div id="stage"><noscript>${failure && `${visible(failure.message)}. `}The trees are drawn by a script.</noscript></div>
</main>
</div>`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
${markup`<title>${visible(title)}</title>`.source}
<style>${pageStyle()}${bundled("viewer.css")}</style>
${body.source}
<script type="application/json" id="recording">${data}</script>
<script>${script}</script>
</html>
`;
}

function bundled(name: string): string {
  return readFileSync(createRequire(import.meta.url).resolve(`#page/${name}`), "utf8");
}

function callOf(step: Step): Call {
  const text = visible(showStep(step));
  const { effect = "writes", ignoresAnswer } = builtIns.get(step.name) ?? {};
  const answers = match(effect)
    .with("reads", "adds", "removes", "writes", "uses a cursor", "ends a transaction", () => !ignoresAnswer)
    .with("clones", "builds", "restarts", () => false)
    .exhaustive();
  return { text, answers };
}

function factList(facts: readonly Field[]): Markup {
  const items = facts.map(([label, text]) => {
    if (!text) return undefined;
    const lines = text.split("\n").map(visible);
    return markup`<dt>${label}</dt><dd>${lines.length > 1 ? markup`<pre>${lines.join("\n")}</pre>` : lines}</dd>\n`;
  });
  return markup`<dl class="facts">${items}</dl>`;
}

function stepList(calls: readonly Call[], first: number): Markup {
  const buttons = calls.slice(first).map(({ text }, i) => {
    return markup`<button data-step="${first + i}" title="${text}"><span class="note">${first + i}</span><code>${text}</code></button>\n`;
  });
  const omitted = first > 1 && markup`<p class="note">Not shown: the first ${plural(first - 1, "step")}.</p>`;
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
