import { Prisma } from "@/generated/prisma/client";
import { select, type Statement, write } from "../statement";
import type { StoredDecision } from "./draws";

export interface NewDecision extends StoredDecision {
  countId: string;
  drawId: string;
  tags: string[];
  note: string;
  privileged: boolean;
  instructionsVersion: number;
  simulated: boolean;
  milliseconds: number | null;
}

export function insertDecision(decision: NewDecision): Statement {
  const { id, countId, drawId, reviewerId, kind, outcome, tags, note, privileged } = decision;
  const { instructionsVersion, simulated, milliseconds, restoresId = null, madeAt } = decision;
  return write(Prisma.sql`
    INSERT INTO "Decision" (id, "countId", "drawId", "reviewerId", kind, outcome, tags, note, privileged,
      "instructionsVersion", simulated, milliseconds, "restoresId", "madeAt", "createdAt")
    VALUES (${id}::uuid, ${countId}::uuid, ${drawId}::uuid, ${reviewerId}::uuid, ${kind}::"DecisionKind",
      ${outcome}::"Outcome", ${tags}::text[], ${note}, ${privileged}, ${instructionsVersion}, ${simulated},
      ${milliseconds}::int, ${restoresId}::uuid, ${new Date(madeAt).toISOString()}::timestamptz, clock_timestamp())`);
}

/** Lets the transaction free its locks without waiting for the disk. Follow it with `flushDecision`. */
export const DEFER_FLUSH = write(Prisma.sql`SET LOCAL synchronous_commit = off`);

/** A row lock is logged, so this statement's own commit flushes the log up to it. False if a crash came first. */
export function flushDecision(id: string): Statement<boolean> {
  return select(
    Prisma.sql`SELECT FROM "Decision" WHERE id = ${id}::uuid FOR KEY SHARE`,
    (rows) => rows.length > 0,
  );
}

export function selectIsDemo(matterId: string): Statement<boolean> {
  return select(
    Prisma.sql`SELECT FROM "Matter" WHERE id = ${matterId}::uuid AND "isDemo"`,
    (rows) => rows.length > 0,
  );
}
