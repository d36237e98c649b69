import type { Prisma } from "@/generated/prisma/client";

/** Prisma's JSON type takes no interface, however plain its values. */
export function toJson(value: object): Prisma.InputJsonObject {
  return value as Prisma.InputJsonObject;
}
