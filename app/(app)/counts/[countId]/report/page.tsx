import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CHOICES, DownloadsCard } from "@/components/report/downloads-card";
import { ReportDocument } from "@/components/report/report-document";
import { ReportSidebar } from "@/components/report/report-sidebar";
import { authorizePage } from "@/lib/server/http/authorize-page";
import { can } from "@/lib/server/matters/permissions";
import { getReport } from "@/lib/server/reports/get-report";

export const metadata: Metadata = { title: "Report" };

interface ReportPageProps {
  params: Promise<{ countId: string }>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export default async function ReportPage({ params, searchParams }: ReportPageProps): Promise<ReactNode> {
  const [{ countId }, query] = await Promise.all([params, searchParams]);
  const { role } = await authorizePage("results:read", { countId });
  const isManager = can(role, "matter:manage");
  const isShareable = query.edition === "shareable" || !isManager;
  const tags = isShareable && query.tags === "omit" ? "omit" : undefined;
  const { report, hasResult, canOmitTags } = await getReport({
    countId,
    role,
    edition: isShareable ? "shareable" : "full",
    tags,
  });
  const shareable = tags && canOmitTags ? "untagged" : "shareable";
  const choice = isShareable ? shareable : query.edition === "full" ? "full" : null;
  return (
    <div className="grid gap-5 lg:grid-cols-[minmax(0,1fr)_16rem] print:block">
      <ReportSidebar sections={report.sections}>
        <DownloadsCard {...{ countId, choice, isManager, hasResult, canOmitTags }} />
      </ReportSidebar>
      <ReportDocument
        report={report}
        page={Math.max(1, Math.floor(Number(query.page)) || 1)}
        linkToPage={(page) =>
          `/counts/${countId}/report?${choice ? `${CHOICES[choice].query}&` : ""}page=${page}`
        }
      />
    </div>
  );
}
