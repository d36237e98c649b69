import { isCheckout } from "@/lib/installation";
import { createSetupLink } from "@/lib/server/auth/setup";
import { SOFTWARE_VERSION } from "@/lib/version";
import { DEFAULT_HOST, DEFAULT_PORT, findPublicUrl, formatAddress, parsePort } from "../environment";
import { withDatabase } from "../with-database";
import { checkPort } from "./check-port";
import { buildCheckout, rebuildOnChange } from "./checkout";
import { chooseLanes } from "./choose-lanes";
import { waitForStopRequest } from "./stop-request";
import { SupervisedProcess } from "./supervised-process";

export interface WebOptions {
  port?: string;
  host?: string;
  dev?: boolean;
}

interface LaunchOptions {
  web?: WebOptions;
  worker?: boolean;
}

interface Address {
  host: string;
  port: number;
}

/** Runs the web app, the worker or both, until it is told to stop. */
export async function launch({ web, worker = false }: LaunchOptions): Promise<void> {
  const lanes = worker ? await chooseLanes() : [];
  const address = web && (await prepareWebApp(web));
  const publicUrl = findPublicUrl(address);
  Object.assign(process.env, {
    NODE_ENV: web?.dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
  });

  const stopRequest = waitForStopRequest();
  await withDatabase(async ({ place }) => {
    const setupPath = address && (await createSetupLink());
    const workers = lanes.map((lane) => new SupervisedProcess("worker", [lane]));
    const server = address && new SupervisedProcess("web", [address.host, String(address.port)]);
    if (web?.dev) rebuildOnChange(() => [server, ...workers].forEach((child) => child?.reload()));

    const start = async (): Promise<void> => {
      // The web app comes last, so that everything is ready once /api/health answers.
      await Promise.all(workers.map((child) => child.start()));
      await server?.start();
      console.log(describe({ address, publicUrl, place, setupPath }));
    };
    try {
      await Promise.race([start(), stopRequest]);
      await stopRequest;
    } finally {
      await Promise.all([server, ...workers].map((child) => child?.stop()));
    }
  });
  console.log("Tallymark has stopped.");
}

async function prepareWebApp(options: WebOptions): Promise<Address> {
  const host = options.host || DEFAULT_HOST;
  const port = await checkPort(options.port ? parsePort(options.port) : DEFAULT_PORT, host);
  if (options.dev && !isCheckout()) throw new Error("--dev works only in a checkout of the source.");
  if (!options.dev && isCheckout() && !(await buildCheckout("app"))) throw new Error("The build failed.");
  return { host, port };
}

function describe(state: {
  address?: Address;
  publicUrl: string;
  place: string;
  setupPath?: string | null;
}): string {
  const { address, publicUrl, place, setupPath } = state;
  if (!address) return `Tallymark ${SOFTWARE_VERSION}: the worker is running. Its data is in ${place}.`;
  const local = formatAddress(address.host, address.port);
  return [
    "",
    `Tallymark ${SOFTWARE_VERSION} is running at ${publicUrl}${local === publicUrl ? "" : ` (listening on ${local})`}`,
    `Its data is in ${place}. Press Ctrl-C to stop.`,
    ...(setupPath ? ["", "Open this one-time link to create the admin:", `  ${publicUrl}${setupPath}`] : []),
    "",
  ].join("\n");
}
