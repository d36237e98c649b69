import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import type { Actor } from "@/lib/server/matters/permissions";
import { PATH_HEADER, signInPath } from "./return-path";
import { findSessionActor, readSessionToken } from "./sessions";

/** Who is looking at this page, if anyone is signed in. A layout and its page share one lookup. */
export const currentActor = cache(async (): Promise<Actor | null> => {
  const token = readSessionToken(await headers());
  return token ? findSessionActor(token) : null;
});

/** Sends a visitor who is signed out to sign in, and then back. */
export async function requireActor(): Promise<Actor> {
  return (await currentActor()) ?? redirect(signInPath((await headers()).get(PATH_HEADER)));
}
