import type { Random } from "../random.ts";
import type { SizeHabit } from "./plan.ts";

/** Draws a size between two limits, both included. */
export type SizeDraw = (least: number, most: number) => number;

export function sizeDraw(habit: SizeHabit, landmarks: readonly number[], random: Random): SizeDraw {
  const draw = unclamped(habit, landmarks, random);
  return (least, most) => Math.max(least, Math.min(most, draw(least, most)));
}

function unclamped(habit: SizeHabit, landmarks: readonly number[], random: Random): SizeDraw {
  // Faults gather at a limit and one byte from it.
  const slack = random.pick([0, 0.3]);
  const nudge = (): number => Number(random.chance(slack));
  switch (habit) {
    case "smallest":
      return (least) => least + nudge();
    case "largest":
      return (_, most) => most - nudge();
    case "extremes": {
      const largeShare = random.pick([0.25, 0.5, 0.75]);
      return (least, most) => (random.chance(largeShare) ? most - nudge() : least + nudge());
    }
    case "uniform":
      return (least, most) => random.between(least, most);
    case "rarely-large":
      return (least, most) => (random.chance(0.1) ? most - nudge() : least + random.between(0, 2));
    case "rarely-small": {
      const smallShare = random.pick([0.02, 0.1]);
      return (least, most) => (random.chance(smallShare) ? least + nudge() : most - random.between(0, 2));
    }
    case "landmarks": {
      const fractions = [random.fraction(), random.fraction()];
      if (landmarks.length === 0)
        return (least, most) => Math.round(least + (most - least) * random.pick(fractions));
      const chosen = [0, random.pick(landmarks), random.pick(landmarks)];
      return () => random.pick(chosen) + random.between(-1, 1);
    }
  }
}
