import { execFileSync, spawn } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { probePort } from "@/lib/cli/ports";
import { packagePath } from "@/lib/installation";
import { db } from "@/lib/server/db/prisma/client";
import { buildCollection, startTestCount } from "@/test/builders/counts";
import { makeTemporaryFolder, waitFor } from "@/test/tallymark-process";
import { makeCertificate } from "../support/certificate";
import { expect, SLOW, test } from "../support/fixtures";
import { createMatter, createUser, submitSignIn } from "../support/people";

const NGINX = "/usr/sbin/nginx";

test.skip(!process.env.CI && !existsSync(NGINX), "nginx is not installed.");
test.use({ ignoreHTTPSErrors: true });

/** deploy/nginx.conf, with only its addresses and its files' places changed. */
async function startNginx(upstream: string) {
  const folder = makeTemporaryFolder();
  const [plain, secure] = [await probePort(), await probePort()];
  const site = readFileSync(packagePath("deploy/nginx.conf"), "utf8")
    .replace("127.0.0.1:3000", new URL(upstream).host)
    .replace("listen 80", `listen 127.0.0.1:${plain}`)
    .replace("listen 443", `listen 127.0.0.1:${secure}`)
    .replaceAll(/\/etc\/ssl\/[^;]+/g, `${folder}/tls.pem`)
    .replaceAll("/var/log/nginx", folder);
  // Started by root, nginx's workers cannot enter the folder, so a use of temporary files fails the test.
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (kind) => `${kind}_temp_path ${folder}/${kind};`,
  );
  writeFileSync(`${folder}/tls.pem`, makeCertificate().key);
  writeFileSync(
    `${folder}/nginx.conf`,
    `daemon off; pid ${folder}/pid; events {} http { access_log off; ${temporary.join(" ")}\n${site} }`,
  );
  const flags = ["-c", `${folder}/nginx.conf`, "-e", "stderr"];
  execFileSync(NGINX, ["-t", "-q", ...flags]);
  const child = spawn(NGINX, flags, { stdio: ["ignore", "ignore", "inherit"] });
  const ended = once(child, "exit");
  await waitFor("nginx", () => fetch(`http://127.0.0.1:${plain}`, { redirect: "manual" }), 20_000);
  return {
    plain: `http://127.0.0.1:${plain}`,
    origin: `https://127.0.0.1:${secure}`,
    readLog: () => readFileSync(`${folder}/tallymark.log`, "utf8"),
    async dispose() {
      child.kill();
      await ended;
      rmSync(folder, { recursive: true });
    },
  };
}

test(
  "deploy/nginx.conf carries a sign-in, a live page and an upload over TLS",
  SLOW,
  async ({ page, baseURL }) => {
    const password = "correct horse battery";
    const user = await createUser({ password, isAdmin: true });
    const manager = await createMatter({ manager: user });
    const { countId, matterId } = await startTestCount({ manager, documents: buildCollection(300) });
    const nginx = await startNginx(baseURL!);
    const api = `${nginx.origin}/api/v1`;
    try {
      const redirect = await fetch(`${nginx.plain}/setup?token=secret`, { redirect: "manual" });
      expect(redirect.headers.get("location")).toBe("https://127.0.0.1/setup?token=secret");

      const account = `${nginx.origin}/account`;
      await page.goto(account);
      await submitSignIn(page, user.email, password);
      await expect(page).toHaveURL(account);
      expect(await page.context().cookies()).toContainEqual(
        expect.objectContaining({ name: "__Host-tallymark.session", secure: true }),
      );

      await test.step("a change reaches an open stream at once, with more streams than HTTP/1.1 allows", () =>
        page.evaluate(async (count) => {
          const streams = Array.from({ length: 8 }, () => new EventSource(`${count}/events`));
          const hear = () =>
            Promise.all(
              streams.map((each) => new Promise((heard) => each.addEventListener("change", heard))),
            );
          await hear();
          const changed = hear();
          const paused = await fetch(`${count}/pause`, { method: "POST", body: '{"reason": "A break"}' });
          if (!paused.ok) throw new Error(await paused.text());
          await changed;
        }, `${api}/counts/${countId}`));

      await test.step("a part of an upload, above nginx's usual limit, arrives whole", async () => {
        const data = Buffer.from(randomBytes(2 * 1024 * 1024).toString("hex"));
        const files = [{ name: "large.txt", size: data.length }];
        const made = await page.request.post(`${api}/matters/${matterId}/imports`, {
          data: { name: "Large", files },
        });
        const importId = (await made.json()).id;
        await expect(await page.request.put(`${api}/imports/${importId}/upload?offset=0`, { data })).toBeOK();
        await expect(await page.request.post(`${api}/imports/${importId}/start`, { data: {} })).toBeOK();
        await expect
          .poll(async () => (await db.importSource.findFirst({ where: { importId } }))?.sha256)
          .toBe(createHash("sha256").update(data).digest("hex"));
      });

      expect(nginx.readLog()).toContain("GET /setup");
      expect(nginx.readLog()).not.toContain("secret");
    } finally {
      await nginx.dispose();
    }
  },
);
