"use client";

import type { ReactNode } from "react";
import { Choice } from "@/components/ui/field";
import type { Scope } from "@/lib/server/documents/scope";
import { LimitFields } from "./limit-fields";

interface ScopeFieldsProps {
  matterId: string;
  value: Scope;
  onChange: (scope: Scope) => void;
}

export function ScopeFields({ matterId, value: scope, onChange }: ScopeFieldsProps): ReactNode {
  const change = (changes: Partial<Scope>): void => onChange({ ...scope, ...changes });
  return (
    <div className="@container space-y-4">
      <LimitFields matterId={matterId} value={scope} onChange={change} />
      <div className="grid gap-4 @md:grid-cols-2">
        <Choice
          label="Top-level items only"
          hint="Leaves out attachments and other family members."
          checked={scope.topLevelOnly}
          onChange={(event) => change({ topLevelOnly: event.target.checked })}
        />
        <Choice
          label="Count exact duplicates once"
          hint="Otherwise each copy counts as a document."
          checked={scope.duplicates === "once"}
          onChange={(event) => change({ duplicates: event.target.checked ? "once" : "each" })}
        />
      </div>
    </div>
  );
}
