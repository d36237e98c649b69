import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { createRandom, deriveSeed } from "@/lib/sampling/random";
import { startCount } from "@/lib/server/counts/start/start-count";
import { db } from "@/lib/server/db/prisma/client";
import { loadCorpus } from "@/lib/server/demo/corpus";
import { createDemo } from "@/lib/server/demo/create-demo";
import { startDemoValidation } from "@/lib/server/demo/start-demo-validation";
import { switchSimulation } from "@/lib/server/demo/switch-simulation";
import type { Actor } from "@/lib/server/matters/permissions";
import { leaseDraws } from "@/lib/server/review/queue/lease-draws";
import { recordDecision } from "@/lib/server/review/decisions/record-decision";
import { addMember, createUser } from "@/test/builders/people";
import { waitFor } from "@/test/tallymark-process";

const TEAM_REVIEWS = 330;
const MISTAKE_RATE = 0.03;

export interface Stage {
  manager: Actor;
  reviewer: Actor;
  matterId: string;
  /** The demo's own count, fully reviewed. */
  demoCountId: string;
  /** The demo's validation of a keyword filter, fully reviewed. */
  validationId: string;
  /** A count in mid-review by a simulated team that makes mistakes. */
  teamCountId: string;
}

async function simulateTeam(countId: string, team: Actor[]): Promise<void> {
  const corpus = await loadCorpus();
  const random = createRandom(deriveSeed("", "screenshots"), "team");
  for (let done = 0; done < TEAM_REVIEWS;) {
    const reviewerId = team[random.integer(team.length)].id;
    const [draw] = (await leaseDraws({ countId, reviewerId, size: 2 })).draws;
    if (!draw) {
      await sleep(100);
      continue;
    }
    const { externalId } = await db.document.findUniqueOrThrow({ where: { id: draw.documentId } });
    const isRelevant = corpus.get(externalId)?.isSpam !== random.uniform() < MISTAKE_RATE;
    await recordDecision({
      id: randomUUID(),
      countId,
      reviewerId,
      drawId: draw.drawId,
      outcome: isRelevant ? "relevant" : "not_relevant",
      milliseconds: 20_000 + random.integer(60_000),
      simulated: true,
    });
    done++;
  }
}

/** Fills a running server with the demo. Every review is simulated, and marked so. */
export async function stageDemo(): Promise<Stage> {
  const manager = await createUser({ name: "Case Manager", isAdmin: true });
  const matterId = await createDemo(manager);
  const demo = await waitFor(
    "the demo",
    () => db.count.findFirst({ where: { matterId }, include: { instructions: true } }),
    600_000,
  );
  await switchSimulation({ countId: demo.id, actorId: manager.id, simulating: true });
  const validationId = await startDemoValidation({ matterId, actorId: manager.id });
  await switchSimulation({ countId: validationId, actorId: manager.id, simulating: true });

  const team: Actor[] = [];
  for (const letter of ["A", "B", "C"]) {
    team.push(
      (await addMember(matterId, "reviewer", await createUser({ name: `Simulated reviewer ${letter}` })))
        .actor,
    );
  }
  const teamCountId = await startCount({
    matterId,
    actorId: manager.id,
    input: {
      question: "Was this message sent without the recipient's consent?",
      instructions: demo.instructions[0].text,
      budget: 600,
      secondReviewShare: 0.25,
      hourlyRate: 85,
      highlightTerms: [
        { colour: "yellow", terms: ["unsubscribe", "remov*", "opt*", "free", "offer*"] },
        { colour: "blue", terms: ["mailing list", "wrote"] },
      ],
    },
  });
  await simulateTeam(teamCountId, team);
  await waitFor(
    "the simulated reviewer",
    async () => (await db.count.count({ where: { simulating: true } })) === 0,
    600_000,
  );
  return { manager, reviewer: team[0], matterId, demoCountId: demo.id, validationId, teamCountId };
}
