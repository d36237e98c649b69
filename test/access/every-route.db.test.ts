import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { routes } from "@/generated/routes";
import { packagePath } from "@/lib/installation";
import { db } from "@/lib/server/db/prisma/client";
import { announceChange } from "@/lib/server/live/announce-change";
import { removeMember } from "@/lib/server/members/members";
import { listOperations, listPathParameters } from "@/lib/server/openapi/list-operations";
import { addMember, callRoute, createSessionCookie } from "../builders/people";
import { dumpDatabase } from "../dump-database";
import { listAppFiles } from "./app-files";
import { buildPrivilegedMatter, pickParams, PRIVILEGED, type World } from "./privileged-matter";
import { VALID_REQUESTS, type ValidRequest } from "./valid-requests";
import {
  type Audience,
  type Caller,
  CALLERS,
  isAdmitted,
  listExpectations,
  OTHER_HANDLERS,
  PAGES,
  ROUTES,
} from "./who-may";

const page = vi.hoisted(() => ({ cookie: "" }));
vi.mock("next/headers", () => ({ headers: async () => new Headers({ cookie: page.cookie }) }));

const operations = new Map(
  listOperations(routes).map((operation) => [
    `${operation.method} ${operation.path.replace("/api/v1", "")}`,
    operation,
  ]),
);
const expectedRoutes = listExpectations(ROUTES).filter(({ name }) => operations.has(name));
const pages = listAppFiles("page");

let world: World;
beforeAll(async () => {
  world = await buildPrivilegedMatter();
});

/** For requests that must be refused. These routes have more to check once the body is read. */
function sampleBody(name: string) {
  if (name === "POST /matters") return { name: "New matter" };
  if (name.endsWith("/assignment")) return { reviewerId: world.otherIds.userId };
  if (name.endsWith("/ruling")) return { id: randomUUID(), outcome: "relevant" };
  if (name.endsWith("/decisions")) return { id: randomUUID(), outcome: "relevant", drawId: world.ids.drawId };
  if (name.endsWith("/referral")) return { id: randomUUID() };
  if (name.endsWith("/members/{userId}")) return { role: "observer" };
  return {};
}

async function send(name: string, caller: Caller, ids = world.ids, headers = {}, valid: ValidRequest = {}) {
  const { method, path, route } = operations.get(name)!;
  const response = await callRoute(route, {
    method,
    params: pickParams(path, ids),
    query: valid.query,
    body: method === "GET" ? undefined : (valid.body ?? sampleBody(name)),
    headers: { cookie: world.cookies[caller], ...headers },
  });
  if (response.headers.get("content-type") !== "text/event-stream") {
    return { status: response.status, text: await response.text() };
  }
  await response.body!.cancel();
  return { status: response.status, text: "" };
}

/** To someone outside a matter, it does not exist. */
function refusalFor(audience: Audience, caller: Caller) {
  if (caller === "signed out") return 401;
  const isStranger = caller === "outsider" || caller === "removed member";
  return isStranger && audience !== "admins" && audience !== "founders" ? 404 : 403;
}

async function expectNoChange(work: () => Promise<void>) {
  const dump = async () => ({ ...(await dumpDatabase()), Session: [] });
  const before = await dump();
  await work();
  expect(await dump()).toEqual(before);
}

describe("test/access/who-may.ts lists", () => {
  const namesIn = (table: typeof PAGES) =>
    listExpectations(table)
      .map(({ name }) => name)
      .sort();

  test("every route", () => {
    expect(namesIn(ROUTES)).toEqual([...operations.keys()].sort());
    const handlers = listAppFiles("route").map(({ path }) => path);
    expect([...routes.map(({ path }) => path), ...OTHER_HANDLERS].sort()).toEqual(handlers.sort());
  });

  test("every page", () => {
    expect(namesIn(PAGES)).toEqual(pages.map(({ path }) => path).sort());
  });

  test("every action, for there are no server actions", () => {
    const sources = ["app", "components", "lib"].flatMap((folder) =>
      readdirSync(packagePath(folder), { recursive: true, encoding: "utf8" })
        .filter((file) => /\.[jt]sx?$/.test(file))
        .map((file) => packagePath(folder, file)),
    );
    expect(sources.filter((file) => /^\s*["']use server["']/m.test(readFileSync(file, "utf8")))).toEqual([]);
  });
});

// Without its layouts, which a browser can ask Next to skip.
describe.each(listExpectations(PAGES))("the page $name", ({ name, audience }) => {
  test(`opens for ${audience} only`, async () => {
    const { default: render, generateMetadata } = await import(pages.find(({ path }) => path === name)!.file);
    const props = { params: Promise.resolve(pickParams(name, world.ids)), searchParams: Promise.resolve({}) };
    for (const caller of CALLERS) {
      page.cookie = world.cookies[caller];
      const outcome = await Promise.resolve(render(props)).then(
        () => "opens",
        (error) => error.digest ?? Promise.reject(error),
      );
      const refusal = caller === "signed out" ? /^NEXT_REDIRECT;\w+;\/sign-in/ : /;404$/;
      // A public page sends on those who have no use for it.
      const admission = audience === "anyone" ? /^(opens|NEXT_REDIRECT)/ : /^opens$/;
      expect.soft(outcome, caller).toMatch(isAdmitted(audience, caller) ? admission : refusal);
      if (generateMetadata && !isAdmitted("members", caller))
        await expect(generateMetadata(props)).rejects.toThrow();
    }
  });
});

test("every route refuses everyone else, and a refusal changes nothing", () =>
  expectNoChange(async () => {
    for (const { name, audience } of expectedRoutes) {
      for (const caller of CALLERS.filter((caller) => !isAdmitted(audience, caller))) {
        expect
          .soft((await send(name, caller)).status, `${name} as ${caller}`)
          .toBe(refusalFor(audience, caller));
      }
    }
  }));

test("every route that writes refuses a page of another site", () =>
  expectNoChange(async () => {
    for (const { name, audience } of expectedRoutes) {
      if (name.startsWith("GET") || audience === "anyone") continue;
      const { text } = await send(name, "admin", world.ids, { "sec-fetch-site": "cross-site" });
      expect.soft(text, name).toContain("came from another site");
    }
  }));

test("no route reaches into a matter through the path of another", () =>
  expectNoChange(async () => {
    for (const { name, audience } of expectedRoutes) {
      const [own, ...inner] = listPathParameters(name);
      if (audience === "admins" || (inner.length === 0 && name !== "POST /counts/{countId}/decisions"))
        continue;
      const { status, text } = await send(name, "outsider", { ...world.ids, [own]: world.otherIds[own] });
      expect.soft(status, `${name}: ${text}`).toBe(404);
    }
  }));

test("a reviewer reads only the documents that were served to them, and an observer none", async () => {
  const { id } = await db.document.findFirstOrThrow({
    where: { matterId: world.ids.matterId, id: { not: Number(world.ids.documentId) } },
  });
  const readable: string[] = [];
  for (const { name } of expectedRoutes.filter(({ name }) => name.startsWith("GET"))) {
    expect.soft((await send(name, "observer")).text, name).not.toContain(PRIVILEGED);
    if (!name.includes("{documentId}")) continue;
    if ((await send(name, "reviewer")).text.includes(PRIVILEGED)) readable.push(name);
    const unserved = await send(name, "reviewer", { ...world.ids, documentId: String(id) });
    expect.soft(unserved.text, name).not.toContain(PRIVILEGED);
  }
  expect(readable).toHaveLength(3);
});

test("only a case manager gets the full edition of a download", async () => {
  const downloads = [...operations].filter(([, { route }]) => route.declaration.query?.shape.edition);
  expect(downloads.length).toBeGreaterThan(1);
  for (const [name, { route }] of downloads) {
    const headers = { cookie: world.cookies.observer };
    const response = await callRoute(route, {
      params: { countId: world.ids.countId },
      query: { edition: "full" },
      headers,
    });
    expect.soft(response.status, name).toBe(403);
  }
});

test("an open stream ends when its listener is removed", async () => {
  const { matterId, countId } = world.ids;
  const { actor } = await addMember(matterId, "reviewer");
  const headers = { cookie: await createSessionCookie(actor) };
  const { route } = operations.get("GET /counts/{countId}/events")!;
  const events = (await callRoute(route, { params: { countId }, headers })).body!.getReader();
  expect((await events.read()).done).toBe(false);
  await removeMember({ access: world.manager, userId: actor.id });
  // A change that the stream would tell of, were it still open.
  await announceChange(db, countId);
  expect((await events.read()).done).toBe(true);
});

test.each([
  ["PATCH /matters/{matterId}", "matterId"],
  ["PUT /imports/{importId}/upload", "importId"],
] as const)("%s, held open, does not outlast its sender's access", async (name, key) => {
  const { matterId } = world.ids;
  const { actor } = await addMember(matterId, "manager");
  // Nothing is pulled until the route, having let its caller in, reads the body.
  const body = new ReadableStream(
    {
      async pull(controller) {
        await removeMember({ access: world.manager, userId: actor.id });
        await sleep(600);
        controller.enqueue(Buffer.from('{"name": "Renamed"}'));
        controller.close();
      },
    },
    { highWaterMark: 0 },
  );
  const init = {
    method: name.split(" ")[0],
    headers: { cookie: await createSessionCookie(actor) },
    body,
    duplex: "half",
  };
  const { route } = operations.get(name)!;
  const response = await route(new Request("http://127.0.0.1/", init), {
    params: Promise.resolve({ [key]: world.ids[key] }),
  });
  expect(response.status).toBe(404);
});

// Last, because what gets through changes the matter.
test("every route answers a valid request with success for those it is for", async () => {
  expect(Object.keys(VALID_REQUESTS).filter((name) => !operations.has(name))).toEqual([]);
  const isRead = ({ name }: { name: string }) => Number(name.startsWith("GET"));
  for (const { name, audience } of expectedRoutes.toSorted((a, b) => isRead(b) - isRead(a))) {
    for (const caller of CALLERS.filter((caller) => isAdmitted(audience, caller))) {
      const valid = (await VALID_REQUESTS[name]?.(world, world.actors[caller])) ?? {};
      const { status, text } = await send(name, caller, { ...world.ids, ...valid.ids }, {}, valid);
      await valid.restore?.();
      const wanted = operations.get(name)!.route.declaration.status ?? 200;
      expect.soft(status, `${name} as ${caller}: ${text.slice(0, 200)}`).toBe(wanted);
    }
  }
}, 240_000);
