import type { FaultPoint } from "../../spec/contract.ts";

/** Makes the nth fault point of one kind throw. */
export class FaultInjector {
  fired = false;
  private kind: string | undefined;
  private pointsToPass = 0;

  /** What the subject is given. */
  readonly point: FaultPoint = (kind) => {
    if (kind !== this.kind || this.pointsToPass-- > 0) return;
    this.fired = true;
    this.kind = undefined;
    throw new Error(`injected ${kind} fault`);
  };

  arm(kind: string, pointsToPass: number): void {
    this.kind = kind;
    this.pointsToPass = pointsToPass;
    this.fired = false;
  }

  disarm(): void {
    this.kind = undefined;
  }
}
