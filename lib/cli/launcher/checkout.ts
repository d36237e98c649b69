import { spawn } from "node:child_process";
import { once } from "node:events";
import { packagePath } from "@/lib/installation";
import { watchFolders } from "./watch-folders";

const SETTLE_MS = 300;

/** Brings a target of scripts/build.js up to date, and says whether that worked. */
export async function buildCheckout(target: "commands" | "app"): Promise<boolean> {
  const build = spawn(process.execPath, [packagePath("scripts", "build.js"), target], { stdio: "inherit" });
  const [status] = await once(build, "exit");
  return status === 0;
}

/** Next reloads the web app by itself; this does the same for dist and the generated code. */
export function rebuildOnChange(onRebuilt: () => void): void {
  let timer: NodeJS.Timeout | undefined;
  const rebuild = async (): Promise<void> => {
    if (await buildCheckout("commands")) onRebuilt();
  };
  watchFolders(
    ["lib", "app/api", "prisma/schema"].map((folder) => packagePath(folder)),
    () => {
      clearTimeout(timer);
      timer = setTimeout(rebuild, SETTLE_MS);
    },
  );
}
