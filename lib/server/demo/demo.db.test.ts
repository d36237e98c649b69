import { expect, test } from "vitest";
import { db } from "@/lib/server/db/prisma/client";
import { getOverview } from "@/lib/server/counts/progress/get-overview";
import { startTestCount } from "@/test/builders/counts";
import { createMatter } from "@/test/builders/people";
import { runJobs } from "@/test/run-jobs";
import { loadCorpus } from "./corpus";
import { simulateReviews } from "./simulate-reviews";
import { switchSimulation } from "./switch-simulation";

test("the corpus has its published size, and its ids give no label away", async () => {
  const labels = [...(await loadCorpus()).values()].map(({ isSpam }) => isSpam);
  expect([labels.length, labels.filter(Boolean).length]).toEqual([6046, 1896]);
  expect(Math.abs(labels.slice(0, 3023).filter(Boolean).length - 948)).toBeLessThan(60);
});

test("the simulated reviewer answers from the labels, is marked, and stops by itself", async () => {
  const messages = [...(await loadCorpus()).values()].slice(0, 25);
  const documents = messages.map(({ id }) => ({ id, text: id }));
  const { countId, actorId } = await startTestCount({
    manager: await createMatter({ isDemo: true }),
    documents,
    secondReviewShare: 0.2,
  });
  await switchSimulation({ countId, actorId, simulating: true });
  await runJobs();
  for (let step = 0; step < 6; step++) await simulateReviews(countId);

  const trueCount = messages.filter(({ isSpam }) => isSpam).length;
  expect(await getOverview({ countId, role: "manager" })).toMatchObject({
    canFinish: true,
    simulatedReviews: 30,
    count: { result: { estimate: trueCount } },
    demo: { simulating: false, trueCount },
  });
  expect(await db.decision.count({ where: { countId, simulated: false } })).toBe(0);
});

test("it is refused outside a demo matter, and on documents that it has no labels for", async () => {
  await expect(switchSimulation({ ...(await startTestCount()), simulating: true })).rejects.toThrow(
    /demo matters only/,
  );
  const other = await startTestCount({
    manager: await createMatter({ isDemo: true }),
    documents: [{ id: "OWN", text: "" }],
  });
  await expect(switchSimulation({ ...other, simulating: true })).rejects.toThrow(/demo's own messages/);
});
