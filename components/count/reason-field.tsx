import type { ReactNode } from "react";
import { TextArea } from "@/components/ui/field";

/** For a step that the report prints with its reason. */
export function ReasonField(): ReactNode {
  return (
    <TextArea label="Reason" name="reason" hint="The other side will read this." required maxLength={2000} />
  );
}
