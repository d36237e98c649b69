import { readdirSync, readFileSync } from "node:fs";
import { getCount } from "@/lib/server/counts/progress/get-count";
import { db } from "@/lib/server/db/prisma/client";
import { countOutstanding } from "@/lib/server/counts/progress/count-outstanding";
import { buildCollection } from "@/test/builders/counts";
import { createSessionCookie } from "@/test/builders/people";
import { expect, test } from "../support/fixtures";
import { signIn } from "../support/people";
import { setUpCount } from "./set-up";

/** Enough for a second round, which has strata. */
const REVIEWS = 55;

/** Every page and every GET route of the app, so that one added later is tested too. */
function listReadablePaths(ids: Record<string, string>) {
  return readdirSync("app", { recursive: true, encoding: "utf8" })
    .filter((file) => /page\.tsx$/.test(file) || /^api.v1.*route\.ts$/.test(file))
    .filter((file) => /page\.tsx$/.test(file) || /const GET\b/.test(readFileSync(`app/${file}`, "utf8")))
    .map((file) => `/${file.replaceAll("\\", "/").replace(/\([^/]*\)\/|\/?(page\.tsx|route\.ts)$/g, "")}`)
    .map((path) => path.replace(/\[(\w+)\]/g, (whole, name) => ids[name] ?? whole))
    .filter((path) => !path.includes("[") && !/^\/api.*\/(counts\/.*\/events|openapi\.json)$/.test(path));
}

/** A page's text and the props of its components, in an order that does not depend on how they streamed. */
function readPage(html: string) {
  const chunks = [...html.matchAll(/__next_f\.push\(\[1,(".*?")\]\)<\/script>/g)].map(([, chunk]) =>
    JSON.parse(chunk),
  );
  const rows = chunks
    .join("")
    .replace(/"\$[L@]?[\da-f]+/g, '"$')
    .split("\n");
  return rows
    .map((row) => row.replace(/^[\da-f]+:/, ""))
    .sort()
    .join("\n");
}

test("a blind reviewer reads the same everywhere, whatever the strata, the estimate and colleagues' calls", async ({
  page,
  baseURL,
}) => {
  const documents = buildCollection(400).map((sketch, index) => ({
    ...sketch,
    metadata: { Rank: `0.424242${index % 5 ? 1 : 9}`, Coding: "EARLIER-CODING" },
  }));
  const { countId, matterId, room, one, two, manager } = await setUpCount({
    documents,
    method: "adaptive",
    budget: REVIEWS,
    secondReviewShare: 1,
    hints: { scoreField: "Rank" },
  });
  const colleagues: string[] = [];
  while (colleagues.length < REVIEWS) {
    await expect.poll(() => two.hand()).not.toEqual([]);
    for (const id of await two.hand({ size: 5 })) {
      await two.decide(id, colleagues.push(id) % 3 ? "relevant" : "not_relevant", {
        note: "COLLEAGUES-NOTE",
      });
    }
  }
  await expect.poll(() => db.count.count({ where: { id: countId, fullyDrawn: true } })).toBe(1);
  const [drawId, disputedId] = await one.hand();
  for (const id of [drawId, disputedId]) await one.decide(id, "relevant");
  const held = await one.hand();
  const { documentId } = await db.draw.findUniqueOrThrow({ where: { id: drawId } });
  const { id: importId } = await db.import.findFirstOrThrow({ where: { matterId } });
  const paths = listReadablePaths({ countId, matterId, drawId, importId, documentId: String(documentId) });
  expect(paths).toEqual(expect.arrayContaining([room, `/api/v1/counts/${countId}/overview`]));

  const api = `/api/v1/counts/${countId}`;
  async function readEverything() {
    const answers: Record<string, string> = {};
    for (const path of paths) {
      const isPage = !path.startsWith("/api/");
      const response = await page.request.get(path);
      const nonce =
        /'nonce-([^']+)'/.exec(response.headers()["content-security-policy"] ?? "")?.[1] ?? "no nonce";
      const body = (await response.text()).replaceAll(nonce, "");
      answers[path] = `${response.status()} ${isPage ? readPage(body) : body}`;
    }
    answers.lease = await (await page.request.post(`${api}/leases`)).text();
    return answers;
  }
  await signIn(page, one);
  const before = await readEverything();
  const estimate = async () => (await getCount({ countId, role: "manager" })).result?.estimate;
  const estimateBefore = await estimate();

  const cookie = await createSessionCookie(one.actor);
  const events = (await fetch(`${baseURL}${api}/events`, { headers: { cookie } })).body!.getReader();
  for (const id of colleagues.slice(0, 10)) await two.decide(id, "not_relevant", { note: "COLLEAGUES-NOTE" });
  await manager.decide(drawId, "not_relevant", { ruling: true, note: "MANAGERS-NOTE" });
  expect(await countOutstanding(db, countId)).toMatchObject({ withManager: 1 });
  expect(await estimate()).not.toBe(estimateBefore);
  await db.draw.updateMany({
    where: { id: { in: held } },
    data: { stratum: { increment: 1 }, probability: 0.5 },
  });
  expect(await readEverything()).toEqual(before);

  const { seed } = await db.count.findUniqueOrThrow({ where: { id: countId } });
  const secrets = [
    seed,
    "0.424242",
    "EARLIER-CODING",
    "-NOTE",
    '"stratum',
    '"probability',
    '"position',
    '"scoreBand',
  ];
  for (const [path, answer] of Object.entries(before)) {
    expect(
      secrets.filter((secret) => answer.includes(secret)),
      path,
    ).toEqual([]);
  }
  expect(Buffer.from((await events.read()).value!).toString()).toMatch(/^(event: change\ndata: \{\}\n\n)+$/);
  await events.cancel();

  // A second review looks like a first, under a random id, and no narrower queue can be asked for.
  const [draw] = JSON.parse(before.lease).draws;
  expect(Object.keys(draw)).toEqual(["drawId", "document"]);
  expect(draw.drawId).toMatch(/^[\da-f]{8}-[\da-f]{4}-4/);
  for (const data of [{ stratum: 0 }, { round: 1 }, { queue: "manager" }]) {
    expect((await page.request.post(`${api}/leases`, { data })).status()).toBe(403);
    const decision = { id: crypto.randomUUID(), drawId, outcome: "relevant", next: data };
    expect((await page.request.post(`${api}/decisions`, { data: decision })).status()).toBe(403);
  }
  expect((await page.request.get(`${room}?stratum=0`)).status()).toBe(404);
  const unseen = await db.draw.findUniqueOrThrow({ where: { id: colleagues.at(-1) } });
  for (const through of [unseen.id, drawId]) {
    expect((await page.request.get(`${api}/draws/${through}/documents/${unseen.documentId}`)).status()).toBe(
      404,
    );
  }
});
