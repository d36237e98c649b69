import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";

interface AuthPanelProps {
  title: string;
  description?: ReactNode;
  children: ReactNode;
}

export function AuthPanel({ title, description, children }: AuthPanelProps): ReactNode {
  return (
    <div className="rounded-xl border bg-surface p-7 shadow-xs">
      <h1 className="text-lg font-semibold tracking-tight wrap-anywhere">{title}</h1>
      {description && <p className="mt-1 wrap-anywhere text-muted">{description}</p>}
      <div className="mt-6 space-y-4">{children}</div>
    </div>
  );
}

export function DeadLinkPanel({ children }: { children: ReactNode }): ReactNode {
  return (
    <AuthPanel title="This link does not work" description={children}>
      <LinkButton href="/sign-in" className="w-full">
        Go to sign-in
      </LinkButton>
    </AuthPanel>
  );
}
