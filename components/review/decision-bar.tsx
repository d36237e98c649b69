import { Check, CircleSlash, Undo2, X } from "lucide-react";
import type { ReactNode } from "react";
import { OUTCOME_LABELS } from "@/lib/text/outcomes";
import { CommandButton } from "./command-button";
import { type Action, describeStep } from "./session/action";
import type { KeyMap } from "./shortcuts";
import type { Handlers } from "./use-shortcuts";

const CALLS = [
  { outcome: "relevant", icon: <Check className="text-good" aria-hidden /> },
  { outcome: "not_relevant", icon: <X className="text-danger" aria-hidden /> },
  { outcome: "cannot_review", icon: <CircleSlash className="text-muted" aria-hidden /> },
] as const;

interface DecisionBarProps {
  keys: KeyMap;
  handlers: Handlers;
  last: Action | null;
}

export function DecisionBar({ keys, handlers, last }: DecisionBarProps): ReactNode {
  return (
    <div
      role="group"
      aria-label="Your call"
      data-keeps-focus
      className="flex shrink-0 flex-wrap items-center gap-2 border-t px-5 py-3"
    >
      {CALLS.map(({ outcome, icon }) => (
        <CommandButton
          key={outcome}
          shortcut={keys[outcome]}
          run={handlers[outcome]}
          className="gap-2! max-lg:grow max-lg:basis-[30%] max-lg:px-2! max-lg:[&_svg]:hidden"
        >
          {icon}
          {OUTCOME_LABELS[outcome]}
        </CommandButton>
      ))}
      <CommandButton variant="ghost" shortcut={keys.skip} run={handlers.skip}>
        Skip
      </CommandButton>
      <div className="flex min-w-28 flex-1 basis-28 items-center justify-end gap-1">
        <p role="status" className="min-w-0 truncate text-[13px] text-muted">
          {last && (
            <>
              {describeStep(last)} · <bdi>{last.externalId}</bdi>
            </>
          )}
        </p>
        <CommandButton variant="ghost" shortcut={keys.undo} run={handlers.undo} className="-mr-2">
          <Undo2 aria-hidden />
          Undo
        </CommandButton>
      </div>
    </div>
  );
}
