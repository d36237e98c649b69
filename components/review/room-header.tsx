import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import type { QueueScope } from "@/lib/server/review/schemas";
import { CommandButton } from "./command-button";
import type { Snapshot } from "./session/review-session";
import type { KeyMap } from "./shortcuts";
import type { Handlers } from "./use-shortcuts";

interface RoomHeaderProps {
  matterName: string;
  exitHref: string;
  scope: QueueScope;
  isChecking: boolean;
  snapshot: Snapshot;
  keys: KeyMap;
  handlers: Handlers;
}

function describeScope({ queue, round, stratum }: QueueScope): string[] {
  return [
    queue === "manager" ? "Manager's queue" : "",
    round === undefined ? "" : `Round ${round}`,
    stratum === undefined ? "" : `Stratum ${stratum + 1}`,
  ].filter(Boolean);
}

function SaveStatus({ unsaved, refused, problem }: Snapshot): ReactNode {
  const count = unsaved.length + refused.length;
  const isStuck = count > 0 && (problem !== null || refused.length > 0);
  return (
    <span data-unsaved={count} className="mr-2 ml-auto shrink-0 text-[13px] text-muted">
      {isStuck ? <Badge tone="warn">{count} unsaved</Badge> : count > 0 ? "Saving" : "All saved"}
    </span>
  );
}

export function RoomHeader({
  matterName,
  exitHref,
  scope,
  isChecking,
  snapshot,
  keys,
  handlers,
}: RoomHeaderProps): ReactNode {
  return (
    <header className="flex h-12 shrink-0 items-center gap-1.5 border-b px-2.5">
      <LinkButton href={exitHref} variant="ghost" size="small" className="min-w-0 shrink!">
        <ArrowLeft className="shrink-0" aria-hidden />
        <span className="sr-only">Back to the count in </span>
        <span className="truncate">{matterName}</span>
      </LinkButton>
      {(isChecking ? ["Checks"] : describeScope(scope)).map((part) => (
        <Badge key={part} tone="accent">
          {part}
        </Badge>
      ))}
      <SaveStatus {...snapshot} />
      <CommandButton variant="ghost" size="small" shortcut={keys.history} run={handlers.history}>
        History
      </CommandButton>
      <CommandButton variant="ghost" size="small" shortcut={keys.legend} run={handlers.legend}>
        Keys
      </CommandButton>
    </header>
  );
}
