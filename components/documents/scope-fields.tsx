"use client";

import { type ReactNode, useState } from "react";
import { Choice } from "@/components/ui/field";
import { readQuery } from "@/lib/search/parse-query";
import { joinQueries, splitQueries } from "@/lib/search/print-query";
import type { Scope } from "@/lib/server/documents/scope";
import { LimitFields } from "./limit-fields";
import { QueryField } from "./query-field";

interface ScopeFieldsProps {
  matterId: string;
  value: Scope;
  onChange: (scope: Scope) => void;
}

export function ScopeFields({ matterId, value: scope, onChange }: ScopeFieldsProps): ReactNode {
  const change = (changes: Partial<Scope>): void => onChange({ ...scope, ...changes });
  // The scope changes only when the field is left, since each change has the server size it again.
  const [typed, setTyped] = useState<string>();
  function keepTyped(): void {
    // A malformed search stays in the field, which says what is wrong and keeps the form from being sent.
    if (typed === undefined || splitQueries(typed).some((line) => readQuery(line).fault)) return;
    change({ query: joinQueries(splitQueries(typed)) || undefined });
    setTyped(undefined);
  }
  return (
    <div className="@container space-y-4">
      <LimitFields matterId={matterId} value={scope} onChange={change} forCount />
      <QueryField
        matterId={matterId}
        label="Limit to a search"
        hint="One search a line. Only documents that match a line are counted, and the report says that a search was used."
        rows={2}
        scope={{ ...scope, query: undefined }}
        value={typed ?? scope.query?.replaceAll("\nOR ", "\n") ?? ""}
        onChange={setTyped}
        onBlur={keepTyped}
      />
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
