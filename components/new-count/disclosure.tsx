import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";

interface DisclosureProps {
  title: string;
  description: string;
  children: ReactNode;
}

/** A folded part of the form. It opens when one of its fields is wrong, so that the browser can point at it. */
export function Disclosure({ title, description, children }: DisclosureProps): ReactNode {
  return (
    <details
      className="group rounded-lg border bg-surface"
      onInvalidCapture={({ currentTarget }) => (currentTarget.open = true)}
    >
      <summary className="flex list-none items-center gap-3 rounded-lg px-5 py-4">
        <span className="flex-1">
          <span className="block font-semibold">{title}</span>
          <span className="text-[13px] text-muted">{description}</span>
        </span>
        <ChevronRight className="size-4 text-muted transition-transform group-open:rotate-90" aria-hidden />
      </summary>
      <div className="space-y-5 border-t p-5">{children}</div>
    </details>
  );
}
