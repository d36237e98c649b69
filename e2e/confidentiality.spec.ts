import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { APIResponse, Page } from "@playwright/test";
import { withConnection } from "@/lib/server/db/sql/connect";
import { listExpectations, PAGES } from "@/test/access/who-may";
import { waitFor } from "@/test/tallymark-process";
import { expect, test } from "./support/fixtures";
import { importFile, importJsonLines } from "./support/imports";
import { submitSignIn } from "./support/people";

const SECRET = "privilegedadvice";
const ADMIN = { name: "Admin One", email: "admin@example.com", password: "correct horse battery" };

async function json(call: Promise<APIResponse>) {
  const response = await call;
  expect(response.ok(), await response.text()).toBe(true);
  return response.json();
}

/** Another host, as far as the browser and the server can tell. Nothing should ever call it. */
async function startTrap() {
  const server = createServer((socket) => {
    trap.calls++;
    socket.destroy();
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const trap = { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, calls: 0 };
  return trap;
}

function trackingMail(trap: string) {
  return [
    `From: counsel@example.com\nSubject: ${SECRET}\nContent-Type: text/html\n`,
    `<link rel="stylesheet" href="${trap}/style"><p>${SECRET}</p><img src="${trap}/pixel">`,
    `<script src="${trap}/script"></script><iframe src="${trap}/frame"></iframe>`,
  ].join("\n");
}

/** Imports a message and counts it, and returns an id for each parameter of a page's path. */
async function runMatter({ request }: Page, mail: string) {
  const { id: matterId } = await json(request.post("/api/v1/matters", { data: { name: "Acme" } }));
  const { id: importId } = await importFile(request, matterId, "advice.eml", mail);
  const data = { question: "Is it advice?", budget: 10 };
  const { id: countId } = await json(request.post(`/api/v1/matters/${matterId}/counts`, { data }));
  const lease = async () =>
    (await json(request.post(`/api/v1/counts/${countId}/leases`, { data: {} }))).draws[0];
  const { drawId, document } = await waitFor("the first round", lease);
  expect(document.text).toContain(SECRET);
  return { matterId, importId, countId, drawId, documentId: document.id } as Record<string, string>;
}

test("a document reaches no other host and no log, and pages keep to their policy", async ({
  browser,
  request,
  startServer,
}, info) => {
  const trap = await startTrap();
  const connectionLog = info.outputPath("connections.log");
  const watcher = pathToFileURL(path.join(import.meta.dirname, "support/watch-connections.js"));
  const server = await startServer({
    env: { NODE_OPTIONS: `--import ${watcher}`, CONNECTION_LOG: connectionLog },
    echo: false,
  });
  const page = await browser.newPage({ baseURL: server.url });
  const violations: string[] = [];
  await page.exposeFunction("noteViolation", (directive: string) =>
    violations.push(`${directive} on ${page.url()}`),
  );
  await page.addInitScript(
    `addEventListener("securitypolicyviolation", (event) => noteViolation(event.effectiveDirective))`,
  );
  const origins = new Set<string>();
  page.on("request", (request) => origins.add(new URL(request.url()).origin));

  const token = new URL(server.setupUrl).searchParams.get("token");
  await json(page.request.post("/api/v1/setup", { data: { token, ...ADMIN } }));
  await page.goto("/account");
  await submitSignIn(page, ADMIN.email, ADMIN.password);
  await page.waitForURL("/account");
  const ids = await runMatter(page, trackingMail(trap.url));

  await test.step("every page runs under a strict policy with a nonce of its own", async () => {
    const nonces = new Set();
    const pages = listExpectations(PAGES);
    for (const { name } of pages) {
      const response = await page.goto(name.replace(/\{(\w+)\}/g, (_, key) => ids[key]));
      expect(response!.status(), name).toBe(200);
      const { "content-security-policy": policy, "cache-control": caching } = response!.headers();
      expect(caching).toContain("no-store");
      expect(policy).toContain("frame-ancestors 'none'");
      nonces.add(/^default-src 'none'; script-src 'nonce-([^']+)' 'strict-dynamic';/.exec(policy)![1]);
      if (name.startsWith("/review")) await expect(page.getByText(SECRET).first()).toBeVisible();
    }
    expect(nonces.size).toBe(pages.length);
    expect(violations).toEqual([]);
    expect([...origins]).toEqual([server.url]);
  });

  await test.step("the API's description needs no sign-in, and a matter's pages do", async () => {
    const { paths } = await json(request.get(`${server.url}/api/v1/openapi.json`));
    expect(paths).toHaveProperty(["/api/v1/counts/{countId}/decisions", "post"]);
    const document = `${server.url}/matters/${ids.matterId}/documents/${ids.documentId}`;
    const refusal = await request.get(document, { maxRedirects: 0 });
    expect(refusal.headers().location).toContain("/sign-in");
    expect(await refusal.text()).not.toContain(SECRET);
  });

  await test.step("markup that slipped into a page could neither run nor call out", async () => {
    await page.evaluate((url) => {
      document.body.insertAdjacentHTML(
        "beforeend",
        `<img src="${url}/pixel" onerror="document.title = 'ran'">`,
      );
    }, trap.url);
    await expect
      .poll(() => violations.map((entry) => entry.split(" ")[0]).sort())
      .toEqual(["img-src", "script-src-attr"]);
    expect(await page.title()).not.toBe("ran");
  });

  await test.step("failures that quote a document are logged without it", async () => {
    expect((await page.request.get(`/api/v1/counts/${ids.countId}/report.pdf`)).ok()).toBe(true);
    // PostgreSQL's error for a broken constraint quotes the row.
    await withConnection(server.databaseUrl, (client) =>
      client.query(
        `ALTER TABLE "Decision" ADD CHECK (false) NOT VALID; ALTER TABLE "Document" ADD CHECK (false) NOT VALID`,
      ),
    );
    const data = { id: randomUUID(), drawId: ids.drawId, outcome: "relevant", note: SECRET };
    await json(page.request.post(`/api/v1/counts/${ids.countId}/leases`, { data: {} }));
    expect((await page.request.post(`/api/v1/counts/${ids.countId}/decisions`, { data })).status()).toBe(500);
    const rows = `{"id":"1","text":"${SECRET}"}\n{"id":"2","text":"${SECRET} again"}\n{${SECRET}\n`;
    await expect(importJsonLines(page.request, ids.matterId, rows)).rejects.toThrow("failed");
  });

  await test.step("so is a page that fails", async () => {
    const quotation = "quotedbyapage";
    await withConnection(server.databaseUrl, (client) =>
      client.query(
        `ALTER TABLE "Document" RENAME TO broken;
         CREATE VIEW "Document" AS SELECT * FROM broken WHERE (kind || '${quotation}')::int > 0`,
      ),
    );
    const logged = server.output.length;
    await page.goto(`/matters/${ids.matterId}/documents/${ids.documentId}`);
    await expect.poll(() => server.output.slice(logged)).toMatch(/Unexpected \w+.*\n {4}at /);
    expect(server.output + (await page.content())).not.toContain(quotation);
  });

  await page.close();
  const database = new URL(server.databaseUrl).host;
  await server.stop();
  const databaseLog = readFileSync(path.join(server.dataFolder, "postgres.log"), "utf8");
  expect(server.output.match(/^Unexpected /gm)!.length).toBeGreaterThanOrEqual(2);
  expect(databaseLog).toContain("violates check constraint");
  for (const secret of [SECRET, ADMIN.password]) expect(server.output + databaseLog).not.toContain(secret);
  expect(new Set(readFileSync(connectionLog, "utf8").trim().split("\n"))).toEqual(new Set([database]));
  expect(trap.calls).toBe(0);
});
