import { z } from "zod";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { restartPace } from "./get-progress";

declare module "@/lib/server/audit/events" {
  interface AuditEvents {
    "recognition.paused": Record<string, never>;
    "recognition.resumed": Record<string, never>;
    "recognition.repeated": { which: Repeat["which"]; pages: number };
  }
}

interface Steering {
  matterId: string;
  actorId: string;
}

/** The pages that are being read are finished. A pause holds for later imports too. */
export function setPaused({ matterId, actorId, paused }: Steering & { paused: boolean }): Promise<void> {
  return db.$transaction(async (tx) => {
    await tx.recognition.createMany({ data: { matterId }, skipDuplicates: true });
    const { count } = await tx.recognition.updateMany({
      where: { matterId, isPaused: !paused },
      data: { isPaused: paused },
    });
    if (count > 0) await restartPace(tx, matterId);
    const type = paused ? "recognition.paused" : "recognition.resumed";
    if (count > 0) await recordEvent(tx, { matterId, actorId, type, data: {} });
  });
}

export const repeatSchema = z.object({
  which: z.enum(["failed", "all"]).describe("The pages that failed, or all, as after a change of languages."),
});
type Repeat = z.infer<typeof repeatSchema>;

/** Where that gives other words, the document gets another revision. */
export function repeatRecognition({ matterId, actorId, which }: Steering & Repeat): Promise<void> {
  return db.$transaction(async (tx) => {
    // This also takes the lock under which pages change state.
    await restartPace(tx, matterId);
    const { count: pages } = await tx.scanPage.updateMany({
      where: { matterId, state: which === "all" ? { not: "waiting" } : "failed" },
      data: { state: "waiting", attempts: 0, problem: null, finishedAt: null },
    });
    if (pages > 0)
      await recordEvent(tx, { matterId, actorId, type: "recognition.repeated", data: { which, pages } });
  });
}
