import { afterAll, expect, test } from "vitest";
import { readImportedDocuments } from "@/lib/cli/read-imported-documents";
import { listFiles } from "@/lib/intake/list-files";
import { readZip } from "@/lib/report/bundle/read-zip";
import { verifyBundle } from "@/lib/report/verify/verify-bundle";
import { db } from "@/lib/server/db/prisma/client";
import { buildCollection, reviewDraws } from "@/test/builders/counts";
import { createScratchFolder, importCollection, readDownload } from "@/test/builders/reports";
import { finishCount } from "../course/end-count";
import { reviseInstructions } from "../course/revise-instructions";
import { loadCountState } from "../load-count-state";
import { startCount } from "../start/start-count";

const scratch = createScratchFolder();
afterAll(scratch.remove);

test.each(["adaptive", "lss"] as const)(
  "%s starts from the first instructions and the documents without text, and the verifier does the same",
  async (method) => {
    const documents = buildCollection(400).map((document, index) =>
      index % 5 === 1 ? { ...document, text: "" } : document,
    );
    const file = scratch.write("documents.jsonl", documents.map((each) => JSON.stringify(each)).join("\n"));
    const manager = await importCollection(file);
    const actorId = manager.actor.id;
    const input = {
      question: "Is it in?",
      instructions: "Count the pipeline's capacity.",
      method,
      budget: 120,
    };
    const countId = await startCount({ matterId: manager.matterId, actorId, input });
    // Before the worker has seen the count.
    await reviseInstructions({
      countId,
      actorId,
      instructions: "Count lunch and parking.",
      reason: "A change of mind.",
    });
    await reviewDraws({ countId, reviewerId: actorId });
    await finishCount({ countId, actorId });

    const { plan, rounds } = await loadCountState(
      db,
      await db.count.findUniqueOrThrow({ where: { id: countId } }),
    );
    expect(plan.version).toBe(2);
    const [{ strata, draws }] = rounds;
    expect(strata.at(-1)).toMatchObject({ name: "No text", size: 80 });
    const top = draws.filter(({ stratum }) => stratum === strata.length - 2);
    expect(new Set(top.map(({ outcome }) => outcome))).toEqual(new Set(["relevant"]));

    const files = await listFiles(file);
    const bundle = scratch.write("bundle.zip", await readDownload(manager, countId, "bundle.zip", "full"));
    const { checks } = await verifyBundle(await readZip(bundle), {
      readDocuments: (imports) => readImportedDocuments([files], imports),
    });
    expect(checks.filter(({ status }) => status === "failed")).toEqual([]);
    expect(checks.find(({ id }) => id === "documents")?.status).toBe("passed");
  },
);
