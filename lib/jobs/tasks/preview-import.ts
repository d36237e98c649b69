import { z } from "zod";
import { makePreview } from "@/lib/server/imports/make-preview";

export default async function task(payload: unknown): Promise<void> {
  await makePreview(z.object({ importId: z.guid() }).parse(payload).importId);
}
