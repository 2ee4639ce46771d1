import type { PackedFrames } from "./packed-frames.ts";

/** All that the page's script is given. */
export interface Recording {
  /** `calls[n]` leads to the frame after n steps; `calls[0]` is the start. */
  readonly calls: readonly Call[];
  readonly frames: PackedFrames;
  /** It shows after the last call. Absent for a trace that passes. */
  readonly failure?: {
    readonly rule: string;
    readonly message: string;
    /** 0 for the first tree, n for the nth clone. */
    readonly tree: number;
    readonly path?: readonly number[];
  };
}

export interface Call {
  readonly text: string;
  /** Whether the call has an answer that is compared with the oracle's. */
  readonly answers: boolean;
}
