import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import type { DocumentDetail } from "@/lib/server/documents/get-document";

function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <dt className="text-[13px] text-muted">{label}</dt>
      <dd className="mt-0.5 wrap-anywhere">{children}</dd>
    </div>
  );
}

export function DocumentFacts({
  matterId,
  document,
}: {
  matterId: string;
  document: DocumentDetail;
}): ReactNode {
  const { externalId, duplicateOf, family, contentHash } = document;
  const linkTo = (path: string, label: string): ReactNode => (
    <Link prefetch={false} href={`/matters/${matterId}/${path}`} className="link">
      {label}
    </Link>
  );
  return (
    <Card>
      <dl className="space-y-4">
        <Fact label="Id">{externalId}</Fact>
        <Fact label="Import">{linkTo(`imports/${document.import.id}`, document.import.name)}</Fact>
        {duplicateOf && (
          <Fact label="Exact duplicate of">
            {linkTo(`documents/${duplicateOf.id}`, duplicateOf.externalId)}
          </Fact>
        )}
        {family.length > 0 && (
          <Fact label="Family">
            <ul className="space-y-1.5">
              {family.map((member) => (
                <li key={member.id}>
                  {linkTo(`documents/${member.id}`, member.subject ?? member.fileName ?? member.externalId)}
                  {member.isTopLevel && <span className="text-muted"> (parent)</span>}
                </li>
              ))}
            </ul>
          </Fact>
        )}
        <Fact label="Content hash">
          <code className="text-xs text-muted">{contentHash}</code>
        </Fact>
      </dl>
    </Card>
  );
}
