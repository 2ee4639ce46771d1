import type { Frame } from "../../properties/run/frames.ts";
import { visible } from "../drawing/labels.ts";
import { type Content, type Markup, markup } from "../drawing/markup.ts";
import type { RenderOptions } from "./figure.ts";
import { frameAt } from "./packed-frames.ts";
import type { Call, Recording } from "./recording.ts";
import { type Selection, treeSection } from "./tree-section.ts";

/** What stands for the subject's answer when the call gave none. */
const NO_ANSWER: Readonly<Record<string, string>> = {
  "ordered-map/no-throw": "threw",
  "ordered-map/returns": "did not end",
  "ordered-map/no-exit": "ended the process",
};

/** The page's main part, after some steps of the trace. */
export function frameView(
  recording: Recording,
  stepsTaken: number,
  selection: Selection | undefined,
  options: RenderOptions,
): Markup {
  const call = recording.calls[stepsTaken] as Call;
  const failure = stepsTaken === recording.calls.length - 1 ? recording.failure : undefined;
  const [earlier, taken] = [frameAt(recording.frames, stepsTaken - 1), frameAt(recording.frames, stepsTaken)];
  // A step that never came back has no frame.
  const trees = (taken ?? earlier)?.trees ?? [];
  const caption = !taken
    ? "Before the step, which left no tree to draw"
    : stepsTaken > 0
      ? "After"
      : "At the start";

  const sections = trees.map((now, tree) => {
    const markedPath = taken && failure?.tree === tree ? failure.path : undefined;
    const section = { tree, now, earlier: taken && earlier?.trees[tree], caption, markedPath, selection };
    const heading = trees.length > 1 && markup`<h3>${tree === 0 ? "The first tree" : `Clone ${tree}`}</h3>`;
    return markup`<section class="tree">${heading}${treeSection(section, options)}</section>`;
  });
  // With clones, the tree in which the failure shows comes first.
  if (failure) sections.unshift(...sections.splice(failure.tree, 1));
  return markup`<h2><code>${call.text}</code></h2>
${failure && markup`<p class="violation">${visible(failure.message)}</p>`}
${answers(call, taken, failure?.rule)}
${sections.length > 0 ? sections : markup`<p class="note undrawn">There is no tree to draw here.</p>`}`;
}

function answers(call: Call, frame: Frame | undefined, rule: string | undefined): Content {
  if (!call.answers || frame?.expected === undefined) return undefined;
  const missing =
    frame.actual === "undefined" || rule === "ordered-map/returns" ? NO_ANSWER[rule ?? ""] : undefined;
  const isWrong = rule === "ordered-map/answer" || missing !== undefined;
  return markup`<dl class="answers">
<div${isWrong && markup` class="wrong"`}><dt>The subject's answer</dt><dd>${missing ?? markup`<code>${visible(frame.actual ?? "")}</code>`}</dd></div>
<div><dt>The oracle's answer</dt><dd><code>${visible(frame.expected)}</code></dd></div>
</dl>`;
}
