import { expect, test } from "vitest";
import { db } from "./prisma/client";
import { withConnection } from "./sql/connect";

test("times are right on a server whose time zone is not UTC", async () => {
  const createdAt = new Date("2001-07-01T12:00:00.123Z");
  await db.matter.create({ data: { name: "Times", createdAt } });
  const { rows } = await withConnection(process.env.DATABASE_URL!, (client) =>
    client.query(`SELECT "createdAt"::text AS local FROM "Matter"`),
  );
  expect(rows).toEqual([{ local: "2001-07-01 07:00:00.123-05" }]);
  expect(await db.matter.findFirst()).toMatchObject({ createdAt });
});
