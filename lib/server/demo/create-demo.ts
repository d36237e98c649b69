import { enqueueJob } from "@/lib/server/queue/enqueue-job";
import { createMatter } from "@/lib/server/matters/create-matter";
import type { Actor } from "@/lib/server/matters/permissions";

/** Creates the demo matter, which the worker then fills. Returns its id. */
export function createDemo(actor: Actor): Promise<string> {
  return createMatter({
    actor,
    name: "Demo: CAN-SPAM damages claim",
    isDemo: true,
    andThen: (tx, matterId) =>
      enqueueJob(tx, {
        task: "import-demo",
        payload: { matterId, actorId: actor.id },
        key: `import-demo:${matterId}`,
        maxAttempts: 3,
      }),
  });
}
