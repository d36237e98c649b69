import { z } from "zod";
import { runImport } from "@/lib/server/imports/run-import";
import { defineTask } from "../define-task";

export default defineTask({
  lane: "imports",
  payload: z.object({ importId: z.guid() }),
  run: ({ importId }) => runImport(importId),
});
