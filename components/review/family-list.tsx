import { CornerLeftUp, Files, Paperclip } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { ReviewDocument } from "@/lib/server/review/schemas";

const RELATIONS = {
  parent: { label: "Parent", Icon: CornerLeftUp },
  attachment: { label: "Attachment", Icon: Paperclip },
  relative: { label: "In the same family", Icon: Files },
};

interface FamilyListProps {
  family: ReviewDocument["family"];
  onOpen: (documentId: number) => void;
}

export function FamilyList({ family, onOpen }: FamilyListProps): ReactNode {
  if (family.length === 0) return null;
  return (
    <ul
      aria-label="Attachments and family"
      className="-m-1 flex max-h-28 flex-wrap gap-1.5 overflow-y-auto p-1 pt-3"
    >
      {family.map(({ id, name, relation }) => {
        const { label, Icon } = RELATIONS[relation];
        return (
          <li key={id} className="relative max-w-64">
            <Button size="small" title={label} className="max-w-full font-normal!" onClick={() => onOpen(id)}>
              <Icon className="size-3.5! shrink-0 text-muted" aria-hidden />
              <span className="sr-only">{label}: </span>
              <bdi className="truncate">{name}</bdi>
            </Button>
          </li>
        );
      })}
    </ul>
  );
}
