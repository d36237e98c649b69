import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export default function NotFound(): ReactNode {
  return (
    <div className="mx-auto max-w-xl px-6 py-24">
      <h1 className="sr-only">Not found</h1>
      <EmptyState
        title="There is nothing here for you"
        action={<LinkButton href="/">Go to your matters</LinkButton>}
      >
        This page does not exist, or your role does not allow it. Check the link, or ask a case manager for
        access.
      </EmptyState>
    </div>
  );
}
