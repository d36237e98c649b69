import { z } from "zod";
import { recogniseNextPage } from "@/lib/server/ocr/recognise-text";
import { defineTask } from "../define-task";

export default defineTask({ lane: "ocr", payload: z.object({}), run: recogniseNextPage });
