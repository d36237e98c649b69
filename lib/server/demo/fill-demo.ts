import { startCount } from "@/lib/server/counts/start/start-count";
import { db } from "@/lib/server/db/prisma/client";
import { importDocuments } from "@/lib/server/imports/import-documents";
import { loadCorpus } from "./corpus";
import { readDemoDocuments } from "./read-demo-documents";

const IMPORT_NAME = "SpamAssassin public corpus";

const INSTRUCTIONS = `The CAN-SPAM Act sets damages for each message, so the claim turns on how many there are.

Relevant: bulk mail that the recipient did not ask for, such as advertising, scams and chain letters.

Not relevant: personal mail, mailing-list discussion, and newsletters or feeds that the recipient subscribed to.`;

export const DEMO_QUESTION = {
  question: "Is this message unsolicited bulk e-mail?",
  instructions: INSTRUCTIONS,
};

export interface DemoRequest {
  matterId: string;
  actorId: string;
}

/** Loads the demo's messages and starts its count. After a crash it goes on from the last step done. */
export async function fillDemo({ matterId, actorId }: DemoRequest): Promise<void> {
  if (!(await db.matter.findFirst({ where: { id: matterId, counts: { none: {} } } }))) return;
  const earlier = await db.import.findMany({
    where: { matterId, name: IMPORT_NAME },
    select: { status: true },
  });
  if (earlier.some(({ status }) => status === "cancelled")) return;
  if (!earlier.some(({ status }) => status === "done")) {
    const expected = (await loadCorpus()).size;
    await importDocuments({ matterId, actorId, name: IMPORT_NAME, documents: readDemoDocuments(), expected });
  }
  await startCount({
    matterId,
    actorId,
    input: { ...DEMO_QUESTION, budget: 600 },
  });
}
