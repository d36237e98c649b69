import { changeCount } from "./change-count";
import type { Reasoned } from "./reason";

export function reviseInstructions({
  reason,
  instructions,
  ...target
}: Reasoned & { instructions: string }): Promise<void> {
  return changeCount(target, (count) => {
    const version = count.instructionsVersion + 1;
    return {
      update: { instructionsVersion: version, instructions: { create: { version, text: instructions } } },
      type: "count.instructions_changed",
      data: { reason, version, instructions },
    };
  });
}
