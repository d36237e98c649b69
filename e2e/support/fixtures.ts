import path from "node:path";
import { test as base } from "@playwright/test";
import { type ProcessOptions, TallymarkProcess } from "@/test/tallymark-process";

export { expect } from "@playwright/test";

/** For a test that runs whole servers of its own for long. `npm run test:slow` runs these, and `npm test` the others. */
export const SLOW = { tag: "@slow" };

interface Fixtures {
  /** Starts a server of this test's own, empty unless `env` names a database. It stops when the test ends. */
  startServer(options?: ProcessOptions): Promise<TallymarkProcess>;
}

export const test = base.extend<Fixtures>({
  browser: [
    async ({ browser }, provide) => {
      const newContext = browser.newContext.bind(browser);
      browser.newContext = async (options) => {
        const context = await newContext(options);
        await context.addInitScript({ path: path.join(import.meta.dirname, "hold-clicks.js") });
        return context;
      };
      await provide(browser);
    },
    { scope: "worker" },
  ],
  startServer: async ({}, provide) => {
    const servers: TallymarkProcess[] = [];
    await provide((options) => {
      const server = new TallymarkProcess({ echo: true, ...options });
      servers.push(server);
      return server.start();
    });
    for (const server of servers.reverse()) await server.dispose();
  },
});
