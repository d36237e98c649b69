import { z } from "zod";
import { runImport } from "@/lib/server/imports/run-import";

export default async function task(payload: unknown): Promise<void> {
  await runImport(z.object({ importId: z.guid() }).parse(payload).importId);
}
