import { randomBytes } from "node:crypto";
import { sha256 } from "@/lib/record/chain";

/** 256 random bits cannot be guessed, so a fast hash is enough to store them. */
export function hashToken(token: string): string {
  return sha256(token);
}

/** The token is handed over once; only its hash is stored. */
export function createSecretToken(prefix = ""): { token: string; tokenHash: string } {
  const token = prefix + randomBytes(32).toString("base64url");
  return { token, tokenHash: hashToken(token) };
}

export function hoursFromNow(hours: number): Date {
  return new Date(Date.now() + hours * 3_600_000);
}
