import type { Metadata } from "next";
import type { ReactNode } from "react";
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
  const { report, edition, hasResult } = await getReport({
    countId,
    role,
    edition: query.edition === "shareable" ? "shareable" : undefined,
  });
  return (
    <div className="grid gap-5 lg:grid-cols-[minmax(0,1fr)_16rem] print:block">
      <ReportSidebar
        countId={countId}
        edition={edition}
        canSeeFull={can(role, "matter:manage")}
        hasResult={hasResult}
        sections={report.sections}
      />
      <ReportDocument
        report={report}
        page={Math.max(1, Math.floor(Number(query.page)) || 1)}
        linkToPage={(page) => `/counts/${countId}/report?edition=${edition}&page=${page}`}
      />
    </div>
  );
}
