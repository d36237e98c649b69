import { once } from "node:events";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import next from "next";
import { packagePath } from "@/lib/installation";
import { describeForLog } from "@/lib/server/errors/explain-error";
import { followLauncher, reportReady } from "../launcher/child";
import type * as ReviewRoutes from "../launcher/review-routes";

const FINISH_REQUESTS_MS = 1000;
/** Longer than a proxy's, so that it never reuses a connection just as this end closes it. */
const KEEP_ALIVE_MS = 75_000;

const [hostname, port] = [process.argv[2], Number(process.argv[3])];
// Node would otherwise cut off an upload after five minutes.
const server = createServer({ requestTimeout: 0, headersTimeout: 60_000, keepAliveTimeout: KEEP_ALIVE_MS });

followLauncher("tallymark web (server)", () => {
  server.close(() => process.exit());
  // Live streams never end by themselves.
  setTimeout(() => process.exit(), FINISH_REQUESTS_MS);
});

/** Node keeps a module by its address, so a new address gives the code that is now in dist. */
function loadReviewRoutes(): Promise<typeof ReviewRoutes> {
  return import(`${pathToFileURL(packagePath("dist", "routes", "review-routes.js"))}?${Date.now()}`);
}
let reviewRoutes = await loadReviewRoutes();
// The launcher's word that it has rebuilt dist. Next reloads the rest by itself.
process.on("message", () => loadReviewRoutes().then((rebuilt) => (reviewRoutes = rebuilt), console.error));

const dev = process.env.NODE_ENV === "development";
const app = next({ dev, hostname, port, httpServer: server });
await app.prepare();
if (!dev) {
  // Next logs whatever a page throws, message and all.
  const logError = console.error;
  console.error = (...parts: unknown[]): void =>
    logError(
      ...parts.map((part) => (typeof part === "object" && part !== null ? describeForLog(part) : part)),
    );
}
const handle = app.getRequestHandler();
server.on("request", (request, response) => {
  if (!reviewRoutes.serveReviewRoute(request, response)) void handle(request, response);
});
await once(server.listen(port, hostname), "listening");
reportReady();
