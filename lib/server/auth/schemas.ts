import { z } from "zod";
import { requiredText } from "@/lib/server/http/schemas";

export const emailSchema = z
  .string()
  .trim()
  .toLowerCase()
  .max(254, "This is too long for an e-mail address. Check it.")
  .regex(/^[^\s@\p{C}]+@[^\s@\p{C}]+$/u, "This is not an e-mail address. Write it as name@example.com.")
  // The demo's simulated reviewers have such addresses.
  .refine((email) => !email.endsWith("@tallymark.invalid"), "This address is reserved. Use a real one.");

export const newPasswordSchema = z
  .string()
  .min(10, "This is under 10 characters. A few unrelated words make a good password.")
  .max(256, "This is over 256 characters. Shorten it.");

export const personNameSchema = requiredText(100);

export const linkTokenSchema = z.string().max(200).describe("The `token` in the link.");

export const accountSchema = z.object({
  id: z.uuid(),
  name: z.string(),
  email: z.string(),
  isAdmin: z.boolean(),
});

/** The columns of a user that make an `Actor`. */
export const ACTOR_FIELDS = { id: true, name: true, email: true, isAdmin: true } as const;
