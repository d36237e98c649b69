import Link from "next/link";
import type { ReactNode } from "react";
import { SignOutButton } from "@/components/access/sign-out-button";
import { LinkButton } from "@/components/ui/button";
import type { Actor } from "@/lib/server/matters/permissions";
import { Logo } from "./logo";

export function TopBar({ actor }: { actor: Actor }): ReactNode {
  return (
    <header className="border-b bg-surface print:hidden">
      <a href="#main" className="sr-only bg-surface p-3 focus:not-sr-only focus:absolute">
        Skip to content
      </a>
      <nav aria-label="Main" className="mx-auto flex h-13 max-w-6xl items-center gap-1 px-6">
        <Link href="/" prefetch={false} className="mr-auto flex rounded">
          <Logo />
        </Link>
        {actor.isAdmin && (
          <LinkButton href="/admin" variant="ghost" size="small">
            Admin
          </LinkButton>
        )}
        <LinkButton href="/account" variant="ghost" size="small">
          <span className="max-w-48 truncate">{actor.name}</span>
        </LinkButton>
        <SignOutButton />
      </nav>
    </header>
  );
}
