import { z } from "zod";
import { tidyImport } from "@/lib/server/imports/tidy-import";

export default async function task(payload: unknown): Promise<void> {
  await tidyImport(z.object({ importId: z.guid() }).parse(payload).importId);
}
