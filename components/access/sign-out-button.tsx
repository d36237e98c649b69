"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { useAction } from "@/components/ui/use-action";
import { signOut } from "./auth-client";

export function SignOutButton(): ReactNode {
  const { run, busy, error } = useAction(signOut);
  return (
    <Button
      variant={error ? "danger" : "ghost"}
      size="small"
      busy={busy}
      title={error ?? undefined}
      onClick={() => run()}
    >
      {error ? "Still signed in: try again" : "Sign out"}
    </Button>
  );
}
