import type { ReactNode } from "react";
import { TopBar } from "@/components/shell/top-bar";
import { requireActor } from "@/lib/server/auth/require-actor";

export default async function AppLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const actor = await requireActor();
  return (
    <>
      <TopBar actor={actor} />
      <main id="main" className="mx-auto max-w-6xl px-6 pt-7 pb-20">
        {children}
      </main>
    </>
  );
}
