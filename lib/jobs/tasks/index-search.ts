import { z } from "zod";
import { indexMatter } from "@/lib/server/search/index-matter";
import { defineTask } from "../define-task";

export default defineTask({
  lane: "imports",
  payload: z.object({ matterId: z.guid() }),
  run: indexMatter,
});
