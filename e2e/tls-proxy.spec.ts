import { once } from "node:events";
import { request as forward } from "node:http";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { uniqueEmail } from "@/test/builders/people";
import { makeCertificate } from "./support/certificate";
import { expect, test } from "./support/fixtures";
import { createMatter, createUser, submitSignIn } from "./support/people";

test.use({ ignoreHTTPSErrors: true });

for (const toldBy of ["X-Forwarded-Proto", "TALLYMARK_URL"]) {
  test(`behind a TLS proxy known by ${toldBy}, cookies and links are secure`, async ({
    page,
    baseURL,
    startServer,
  }) => {
    const proxy = createServer(makeCertificate());
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    try {
      const origin = `https://localhost:${(proxy.address() as AddressInfo).port}`;
      const env = { DATABASE_URL: process.env.DATABASE_URL!, TALLYMARK_URL: origin };
      const configured = toldBy === "TALLYMARK_URL";
      const upstream = new URL(configured ? (await startServer({ args: ["web"], env })).url : baseURL!);
      // The second proxy is careless: it hides both the browser's host and its protocol.
      const rewritten = configured ? { host: upstream.host } : { "x-forwarded-proto": "https" };
      proxy.on("request", (request, response) => {
        const options = {
          method: request.method,
          path: request.url,
          headers: { ...request.headers, ...rewritten },
        };
        const onward = forward(upstream, options, (answer) =>
          answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
        );
        request.pipe(onward).on("error", () => response.destroy());
      });

      const password = "correct horse battery";
      const manager = await createUser({ password, isAdmin: true });
      const { matterId } = await createMatter({ manager });
      const members = `${origin}/matters/${matterId}/members`;
      expect((await page.goto(members))!.headers()["strict-transport-security"]).toContain("max-age");
      await submitSignIn(page, manager.email, password);
      await expect(page).toHaveURL(members);

      const cookies = await page.context().cookies();
      expect(cookies.map(({ name }) => name)).toContain("__Host-tallymark.session");
      for (const cookie of cookies)
        expect(cookie).toMatchObject({ secure: true, httpOnly: true, sameSite: "Lax" });

      await page.getByRole("button", { name: "Invite" }).click();
      await page.getByRole("textbox", { name: "E-mail" }).fill(uniqueEmail());
      await page.getByRole("button", { name: "Create link" }).click();
      await expect(page.getByLabel("Invitation link")).toHaveValue(new RegExp(`^${origin}/invitation`));
    } finally {
      proxy.close();
      proxy.closeAllConnections();
    }
  });
}
