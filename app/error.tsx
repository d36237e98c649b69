"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export default function ErrorPage(): ReactNode {
  return (
    <main className="mx-auto max-w-xl px-6 py-24">
      <h1 className="sr-only">Error</h1>
      <EmptyState
        title="This page could not be loaded"
        action={<Button onClick={() => location.reload()}>Try again</Button>}
      >
        The server or its database is not answering. Saved work is safe. If it goes on, ask your admin to
        check that PostgreSQL is running and has disk space.
      </EmptyState>
    </main>
  );
}
