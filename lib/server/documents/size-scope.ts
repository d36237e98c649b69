import { db } from "@/lib/server/db/prisma/client";
import { requestPreload } from "@/lib/server/features/preload-features";
import { countDocuments } from "./count-documents";
import type { MatterScope } from "./scope";

/** How many documents a scope holds. Whoever asks is planning a count, so the worker gets them ready meanwhile. */
export async function sizeScope({ matterId, scope }: MatterScope): Promise<number> {
  const documents = await countDocuments({ matterId, scope });
  // Only a head start: a database that takes no writes can still give the size.
  await requestPreload(db, { matterId, scope, documents }).catch(() => {});
  return documents;
}
