import type { Dice } from "./dice.ts";
import type { SizeHabit } from "./plan.ts";

/** Draws a size between two limits, both included. */
export type SizeDraw = (least: number, most: number) => number;

export function sizeDraw(habit: SizeHabit, landmarks: readonly number[], dice: Dice): SizeDraw {
  const draw = unclamped(habit, landmarks, dice);
  return (least, most) => Math.max(least, Math.min(most, draw(least, most)));
}

function unclamped(habit: SizeHabit, landmarks: readonly number[], dice: Dice): SizeDraw {
  // Faults gather at a limit and one byte from it.
  const slack = dice.pick([0, 0.3]);
  const nudge = (): number => Number(dice.chance(slack));
  switch (habit) {
    case "smallest":
      return (least) => least + nudge();
    case "largest":
      return (_, most) => most - nudge();
    case "extremes": {
      const largeShare = dice.pick([0.25, 0.5, 0.75]);
      return (least, most) => (dice.chance(largeShare) ? most - nudge() : least + nudge());
    }
    case "uniform":
      return (least, most) => dice.between(least, most);
    case "rarely-large":
      return (least, most) => (dice.chance(0.1) ? most - nudge() : least + dice.between(0, 2));
    case "rarely-small": {
      const smallShare = dice.pick([0.02, 0.1]);
      return (least, most) => (dice.chance(smallShare) ? least + nudge() : most - dice.between(0, 2));
    }
    case "landmarks": {
      const fractions = [dice.fraction(), dice.fraction()];
      if (landmarks.length === 0)
        return (least, most) => Math.round(least + (most - least) * dice.pick(fractions));
      const chosen = [0, dice.pick(landmarks), dice.pick(landmarks)];
      return () => dice.pick(chosen) + dice.between(-1, 1);
    }
  }
}
