"use client";

import { type ComponentProps, type ReactNode, useEffect, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { TextArea } from "@/components/ui/field";
import { readQuery } from "@/lib/search/parse-query";
import { splitQueries } from "@/lib/search/print-query";
import type { Scope } from "@/lib/server/documents/scope";
import { QueryRemarks } from "./query-remarks";
import { TermHitsCard } from "./term-hits-card";
import { useTermHits } from "./use-term-hits";

interface QueryFieldProps extends Omit<ComponentProps<typeof TextArea>, "value" | "onChange"> {
  matterId: string;
  /** One search a line. */
  value: string;
  onChange: (value: string) => void;
  /** The population within which hits are counted; by default the whole matter. */
  scope?: Scope;
  /** Counts hits in the subject and the text only, as hints do. */
  asHints?: boolean;
}

/** A list of searches in a form, which cannot be sent while one is malformed. It shows their hits on request. */
export function QueryField({
  matterId,
  value,
  onChange,
  scope,
  asHints,
  className,
  hint = 'One search a line, with AND, OR, NOT, brackets, "phrases", Californ* and w/5.',
  ...props
}: QueryFieldProps): ReactNode {
  const area = useRef<HTMLTextAreaElement>(null);
  const lines = value.split("\n");
  const terms = splitQueries(value);
  const faulty = lines.findIndex((line) => readQuery(line).fault);
  const problem = faulty === -1 ? "" : `Line ${faulty + 1}: ${readQuery(lines[faulty]).fault!.message}`;
  useEffect(() => area.current?.setCustomValidity(problem), [problem]);
  // A search that is still being typed is malformed half the time, so its line is left in peace.
  const [typedLine, setTypedLine] = useState<number>();
  const [counted, setCounted] = useState<string>();
  const isCounting = counted === value;
  const hits = useTermHits(matterId, isCounting ? { terms, scope, asHints } : null);

  return (
    <div className={className}>
      <TextArea
        {...props}
        ref={area}
        hint={hint}
        spellCheck={false}
        aria-invalid={problem !== ""}
        value={value}
        onChange={({ target }) => {
          setTypedLine(target.value.slice(0, target.selectionStart).split("\n").length - 1);
          onChange(target.value);
        }}
        onBlur={(event) => {
          setTypedLine(undefined);
          props.onBlur?.(event);
        }}
      />
      {terms.length > 0 && !problem && !isCounting && (
        <Button size="small" className="mt-2" onClick={() => setCounted(value)}>
          Show hits
        </Button>
      )}
      {lines.map(
        (line, index) => index !== typedLine && <QueryRemarks key={index} source={line} line={index + 1} />,
      )}
      {isCounting && <TermHitsCard {...hits} className="mt-2" />}
    </div>
  );
}
