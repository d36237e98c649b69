import { z } from "zod";
import { tidyImport } from "@/lib/server/imports/tidy-import";
import { defineTask } from "../define-task";

export default defineTask({
  lane: "imports",
  payload: z.object({ importId: z.guid() }),
  run: ({ importId }) => tidyImport(importId),
});
