import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Overview } from "@/components/count/overview";
import { ReviewerOverview } from "@/components/count/reviewer-overview";
import { getCount } from "@/lib/server/counts/progress/get-count";
import { getOverview } from "@/lib/server/counts/progress/get-overview";
import { listPrivateTerms } from "@/lib/server/counts/progress/list-private-terms";
import { findSequel } from "@/lib/server/counts/sequels/find-sequel";
import { listFields } from "@/lib/server/documents/list-fields";
import { authorizePage } from "@/lib/server/http/authorize-page";
import type { CountProps } from "@/lib/server/http/page-props";
import { can } from "@/lib/server/matters/permissions";

export const metadata: Metadata = { title: "Count" };

export default async function CountPage({ params }: CountProps): Promise<ReactNode> {
  const { countId } = await params;
  const { matterId, role } = await authorizePage("matter:read", { countId });
  if (!can(role, "results:read")) return <ReviewerOverview initial={await getCount({ countId, role })} />;
  const [overview, fields, sequel, terms] = await Promise.all([
    getOverview({ countId, role }),
    can(role, "matter:manage") ? listFields(matterId) : [],
    findSequel(countId),
    can(role, "matter:manage") ? listPrivateTerms(countId) : null,
  ]);
  return (
    <Overview
      initial={overview}
      sequel={sequel}
      terms={terms}
      fields={fields.map(({ name, label }) => ({ name, label }))}
    />
  );
}
