import { randomUUID } from "node:crypto";
import { createSessionCookie, createUser } from "@/test/builders/people";
import { startTeamCount } from "@/test/builders/review";
import { expect, test } from "../support/fixtures";

test("the review room's requests get the same answers past Next as through it", async ({ request }) => {
  const { countId, one } = await startTeamCount();
  const [drawId] = await one.hand();
  const cookie = await createSessionCookie(one.actor);
  const decision = JSON.stringify({ id: randomUUID(), drawId, outcome: "relevant", note: "Düsseldorf 文書" });
  const callers: [Record<string, string>, number[]][] = [
    [{}, [401, 401, 401, 401]],
    [{ cookie: await createSessionCookie(await createUser()) }, [404, 404, 404, 404]],
    [{ cookie, origin: "http://127.0.0.1:1" }, [200, 403, 403, 403]],
    [{ cookie }, [200, 200, 200, 400]],
  ];
  const calls = [
    { path: "", method: "GET" },
    { path: "/leases", method: "POST", data: "{}" },
    { path: "/decisions", method: "POST", data: decision },
    { path: "/decisions", method: "POST", data: Buffer.from("{broken") },
  ];
  for (const [headers, statuses] of callers) {
    for (const [at, { path, ...call }] of calls.entries()) {
      // Only Next serves an address with a query.
      const past = await request.fetch(`/api/v1/counts/${countId}${path}`, { ...call, headers });
      const through = await request.fetch(`/api/v1/counts/${countId}${path}?via=next`, { ...call, headers });
      expect([past.status(), through.status()]).toEqual([statuses[at], statuses[at]]);
      expect(await past.json()).toEqual(await through.json());
      for (const name of ["content-type", "cache-control", "x-content-type-options"])
        expect(past.headers()[name]).toBe(through.headers()[name]);
      // Next adds this header, so it shows which way each went.
      expect(["vary" in past.headers(), "vary" in through.headers()]).toEqual([false, true]);
    }
  }
});
