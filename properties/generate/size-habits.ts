import { clamp } from "../numbers.ts";
import type { Random } from "../random.ts";

/** How the sizes of keys, or of values, are drawn for a while. */
export type SizeHabit =
  | "smallest"
  | "largest"
  | "extremes"
  | "uniform"
  | "logarithmic"
  | "few"
  | "landmarks"
  | "rarely-large"
  | "rarely-small"
  // These depend on where the key lies.
  | "sides"
  | "stripes"
  | "ramp";

export const dependsOnPlace = (habit: SizeHabit): boolean =>
  habit === "sides" || habit === "stripes" || habit === "ramp";

/** What is known of the entry that needs a size. */
export interface SizeRequest {
  /** Both included. */
  readonly least: number;
  readonly most: number;
  /** Sizes at which the tree may change its behaviour. */
  readonly landmarks: readonly number[];
  /** From 0 among the lowest keys to 1 among the highest. */
  readonly place: number;
}

export type SizeDraw = (request: SizeRequest) => number;

export function sizeDraw(habit: SizeHabit, random: Random): SizeDraw {
  const draw = unclamped(habit, random);
  return (request) => clamp(draw(request), request.least, request.most);
}

/** The size that lies this share of the way from `least` to `most`, on a log scale. */
function onLogScale(share: number, { least, most }: SizeRequest): number {
  return least - 1 + Math.round((most - least + 1) ** share);
}

function unclamped(habit: SizeHabit, random: Random): SizeDraw {
  // Faults gather at a limit and one byte from it.
  const slack = random.pick([0, 0.3]);
  const nudge = (): number => Number(random.chance(slack));
  const extreme = (isLarge: boolean, { least, most }: SizeRequest): number =>
    isLarge ? most - nudge() : least + nudge();
  const isMirrored = random.chance(0.5);
  switch (habit) {
    case "smallest":
    case "largest":
      return (request) => extreme(habit === "largest", request);
    case "extremes": {
      const largeShare = random.pick([0.25, 0.5, 0.75]);
      return (request) => extreme(random.chance(largeShare), request);
    }
    case "uniform":
      return ({ least, most }) => random.between(least, most);
    case "logarithmic":
      return (request) => onLogScale(random.fraction(), request);
    case "few": {
      const shares = Array.from({ length: random.between(1, 3) }, () => random.fraction() ** 0.5);
      return (request) => onLogScale(random.pick(shares), request);
    }
    case "rarely-large":
      return ({ least, most }) => (random.chance(0.1) ? most - nudge() : least + random.between(0, 2));
    case "rarely-small": {
      const smallShare = random.pick([0.02, 0.1]);
      return ({ least, most }) => (random.chance(smallShare) ? least + nudge() : most - random.between(0, 2));
    }
    case "landmarks": {
      const shares = [random.fraction(), random.fraction()];
      return ({ least, most, landmarks }) => {
        if (landmarks.length === 0) return Math.round(least + (most - least) * random.pick(shares));
        const landmark = landmarks[Math.floor(random.pick(shares) * landmarks.length)] as number;
        return (random.chance(1 / 3) ? 0 : landmark) + random.between(-1, 1);
      };
    }
    case "sides": {
      const smallShare = random.fraction();
      return (request) => extreme((isMirrored ? 1 - request.place : request.place) >= smallShare, request);
    }
    case "stripes": {
      const stripes = random.logBetween(3, 64);
      return (request) => extreme((Math.floor(request.place * stripes) % 2 === 0) === isMirrored, request);
    }
    case "ramp": {
      const teeth = random.pick([1, 1, random.logBetween(2, 16)]);
      return (request) => {
        const share = (request.place * teeth) % 1;
        return onLogScale(isMirrored ? 1 - share : share, request);
      };
    }
  }
}
