import { z } from "zod";
import { makeRanking } from "@/lib/server/ranking/make-ranking";
import { defineTask } from "../define-task";

/** It is one round's work, on the features that this lane already holds. */
export default defineTask({ lane: "counts", payload: z.object({ countId: z.guid() }), run: makeRanking });
