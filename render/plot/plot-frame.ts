import { scaleBand, scaleLinear, scaleLog } from "d3-scale";
import type { Axis, Plot } from "../../proofs-notes/reproduce/experiment.ts";

export const WIDTH = 720;
export const HEIGHT = 400;
export const MARGIN = { top: 44, right: 32, bottom: 48, left: 76 };

const TICKS = 8;

/** Where the values of a plot fall, in pixels. */
export interface Frame {
  readonly x: Scale;
  readonly y: Scale;
  /** Where bars start. */
  readonly baseline: number;
}

interface Scale {
  position(value: number | string): number;
  readonly ticks: readonly { readonly at: number; readonly text: string }[];
  /** The room for one group of bars; 0 on a numeric axis. */
  readonly bandWidth: number;
}

type Pixels = readonly [from: number, to: number];

export function frameOf(plot: Plot): Frame {
  const points = plot.series.flatMap((series) => series.points);
  if (points.length === 0) throw new RangeError(`the plot "${plot.title}" has no points`);
  const xs = points.map(([x]) => x);
  const ys = points.map(([, y]) => y);
  const across: Pixels = [MARGIN.left, WIDTH - MARGIN.right];
  const upwards: Pixels = [HEIGHT - MARGIN.bottom, MARGIN.top];
  const isNamed = plot.kind === "bar" || xs.some((x) => typeof x === "string");
  const x = isNamed ? namedScale(xs, across) : numericScale(plot.x, xs.map(Number), across);
  // A linear axis that left out zero would exaggerate every difference.
  if (!isLogarithmic(plot.y)) {
    const y = numericScale(plot.y, [0].concat(ys), upwards);
    return { x, y, baseline: y.position(0) };
  }
  // The shortest bar must still rise above the axis.
  const room = plot.kind === "bar" ? ys.map((y) => y / 2) : [];
  return { x, y: numericScale(plot.y, ys.concat(room), upwards), baseline: upwards[0] };
}

function isLogarithmic({ scale = "linear" }: Axis): boolean {
  return scale !== "linear";
}

function namedScale(values: readonly (number | string)[], pixels: Pixels): Scale {
  const band = scaleBand(values.map(String), pixels).padding(0.2);
  const position = (value: number | string): number => (band(String(value)) ?? 0) + band.bandwidth() / 2;
  const ticks = band.domain().map((text) => ({ at: position(text), text }));
  return { position, ticks, bandWidth: band.bandwidth() };
}

function numericScale(axis: Axis, values: readonly number[], pixels: Pixels): Scale {
  const stray = values.find((value) => !Number.isFinite(value) || (isLogarithmic(axis) && value <= 0));
  if (stray !== undefined) throw new RangeError(`the axis "${axis.label}" cannot show ${stray}`);
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const base = axis.scale === "log2" ? 2 : 10;
  const scale = isLogarithmic(axis)
    ? scaleLog([low, high], pixels).base(base).nice()
    : scaleLinear([low, high], pixels).nice(TICKS);
  const shown = isLogarithmic(axis) ? powers(base, scale.domain()) : scale.ticks(TICKS);
  const ticks = shown.map((value) => ({
    at: scale(value),
    text: value.toLocaleString("en-US", { maximumSignificantDigits: 10 }),
  }));
  return { position: (value) => scale(Number(value)), ticks, bandWidth: 0 };
}

/** The powers of `base` across a domain whose ends are powers, thinned until their labels fit. */
function powers(base: number, domain: readonly number[]): number[] {
  const [first = 0, last = 0] = domain.map((end) => Math.round(Math.log(end) / Math.log(base)));
  const step = Math.max(1, Math.ceil((last - first) / (TICKS + 2)));
  return Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => base ** (first + i * step));
}
