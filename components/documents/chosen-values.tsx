import { X } from "lucide-react";
import type { ReactNode } from "react";

export interface ChosenValue {
  label: string;
  onRemove: () => void;
}

export function ChosenValues({ values }: { values: ChosenValue[] }): ReactNode {
  if (values.length === 0) return null;
  return (
    <ul aria-label="Limits" className="flex flex-wrap gap-2">
      {values.map(({ label, onRemove }, index) => (
        <li
          key={index}
          className="flex max-w-full items-center rounded-md bg-accent-soft pl-2.5 text-[13px] text-accent"
        >
          <span className="truncate">{label}</span>
          <button type="button" aria-label={`Remove ${label}`} onClick={onRemove} className="p-1.5">
            <X className="size-3.5" aria-hidden />
          </button>
        </li>
      ))}
    </ul>
  );
}
