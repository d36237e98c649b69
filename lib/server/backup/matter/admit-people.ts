/** The hash chains name each person by id, so every id must live on here, whatever accounts this server has. */
import type pg from "pg";
import type { Person } from "./matter-file";

export interface Admitted extends Person {
  /**
   * "known" has an account here under the same id. "new" was given one, without a password. "other_account" has one
   * under another id, which takes their place in the matter, while a disabled stand-in keeps their earlier work.
   */
  how: "known" | "new" | "other_account";
  accountId: string;
}

export async function admitPeople(client: pg.Client, people: Person[]): Promise<Admitted[]> {
  const admitted: Admitted[] = [];
  for (const person of people) {
    const { id, email, name, isSimulated, isDisabled } = person;
    const { rows } = await client.query<{ id: string; email: string }>(
      'SELECT id, email FROM "User" WHERE id = $1 OR email = $2',
      [id, email],
    );
    const same = rows.find((row) => row.id === id);
    const namesake = rows.find((row) => row.id !== id);
    const standIn = `${id}@moved.invalid`;
    if (!same) {
      await client.query(
        `INSERT INTO "User" (id, email, name, "isSimulated", "disabledAt") VALUES ($1, $2, $3, $4, CASE WHEN $5 THEN now() END)`,
        [id, namesake ? standIn : email, name, isSimulated, isDisabled || Boolean(namesake)],
      );
    }
    // An earlier move may have made the stand-in.
    if (namesake && (!same || same.email === standIn))
      admitted.push({ ...person, how: "other_account", accountId: namesake.id });
    else admitted.push({ ...person, how: same ? "known" : "new", accountId: id });
  }
  return admitted;
}

/** Gives a person's account here their role in the matter, and what follows from their earlier work. */
export async function handOver(
  client: pg.Client,
  matterId: string,
  { id, accountId, isDisabled }: Admitted,
): Promise<void> {
  const ids = [matterId, id, accountId];
  if (!isDisabled) {
    await client.query(
      `INSERT INTO "Member" ("matterId", "userId", role, "createdAt")
       SELECT "matterId", $3, role, "createdAt" FROM "Member" WHERE "matterId" = $1 AND "userId" = $2 ON CONFLICT DO NOTHING`,
      ids,
    );
  }
  await client.query('DELETE FROM "Member" WHERE "matterId" = $1 AND "userId" = $2', [matterId, id]);
  const unfinished = `"matterId" = $1 AND status IN ('running', 'paused')`;
  await client.query(
    `UPDATE "Count" SET "sightedIds" = "sightedIds" || $3::uuid WHERE ${unfinished} AND $2 = ANY("sightedIds")`,
    ids,
  );
  await client.query(
    `UPDATE "Draw" SET "leasedToId" = NULL, "leaseExpiresAt" = NULL
     WHERE "leasedToId" = $2 AND "countId" IN (SELECT id FROM "Count" WHERE ${unfinished})`,
    [matterId, id],
  );
  // Nobody gives the second review or the check of their own call.
  await client.query(
    `INSERT INTO "Serving" ("drawId", "reviewerId", "isBarred")
     SELECT "drawId", $3, true FROM (
       SELECT DISTINCT ON ("drawId") "drawId", outcome FROM "Decision"
       WHERE "reviewerId" = $2 AND "countId" IN (SELECT id FROM "Count" WHERE ${unfinished})
       ORDER BY "drawId", sequence DESC) AS last WHERE outcome IS NOT NULL
     ON CONFLICT ("drawId", "reviewerId") DO UPDATE SET "isBarred" = true`,
    ids,
  );
}
