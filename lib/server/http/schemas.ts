import { z } from "zod";
import { AppError } from "@/lib/server/errors/app-error";

/** The answer of a route that has nothing to add. */
export const doneSchema = z.object({ done: z.literal(true) });
export const DONE = { done: true } as const;

export const timestampSchema = z.iso.datetime();

/** Text that a person must fill in. */
export function requiredText(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1, "This is empty. Fill it in.")
    .max(maxLength, `This is over ${maxLength.toLocaleString("en-US")} characters. Shorten it.`);
}

/** A path's id that the permission check has not already looked up. */
export function pathId(value: string | undefined, noun: string): string {
  const id = z.guid().safeParse(value);
  if (!id.success) throw new AppError("not_found", `There is no such ${noun}. Check its id.`);
  return id.data;
}
