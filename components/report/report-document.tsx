import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import type { Report, Section, TableBlock } from "@/lib/report/model/report";
import { ReportBlock } from "./report-block";
import { ReportTable } from "./report-table";

/** The last table lists every drawn document, which may be twenty thousand. */
const ROWS_PER_PAGE = 150;

interface Paging {
  page: number;
  linkToPage: (page: number) => string;
}

function PagedTable({
  table,
  section,
  ...paging
}: Paging & { table: TableBlock; section: Section }): ReactNode {
  const pages = Math.ceil(table.rows.length / ROWS_PER_PAGE);
  const page = Math.min(paging.page, pages);
  const rows = table.rows.slice((page - 1) * ROWS_PER_PAGE, page * ROWS_PER_PAGE);
  const link = (to: number, label: string): ReactNode => (
    <LinkButton size="small" href={`${paging.linkToPage(to)}#${section.id}`}>
      {label}
    </LinkButton>
  );
  return (
    <>
      <ReportTable table={{ ...table, rows }} />
      {pages > 1 && (
        <nav aria-label="Pages of drawn documents" className="mt-3 flex items-center gap-2">
          <p className="mr-auto text-[13px] text-muted">
            Page {page} of {pages}. The PDF and the CSV hold every row.
          </p>
          {page > 1 && link(page - 1, "Previous")}
          {page < pages && link(page + 1, "Next")}
        </nav>
      )}
    </>
  );
}

export function ReportDocument({ report, ...paging }: Paging & { report: Report }): ReactNode {
  const { title, matterName, question, edition, standing, stamps, sections } = report;
  return (
    <article className="min-w-0 rounded-lg border bg-surface px-6 pt-8 pb-12 md:px-14 print:border-0">
      <header>
        <p className="flex justify-between gap-4 border-b border-ink pb-2.5 text-[13px]">
          <span className="font-semibold">{title}</span>
          <span className="text-muted">{edition}</span>
        </p>
        <p dir="auto" className="mt-7 font-serif text-lg wrap-anywhere text-muted">
          {matterName}
        </p>
        <h2 dir="auto" className="mt-1 font-serif text-3xl leading-tight font-semibold wrap-anywhere">
          {question}
        </h2>
        <p className="mt-3 flex flex-wrap items-center gap-2 text-[13px] text-muted">
          <span className="mr-auto">{standing}</span>
          {stamps.map((stamp) => (
            <span
              key={stamp}
              className="border border-danger px-2 py-0.5 text-xs font-semibold tracking-widest text-danger uppercase"
            >
              {stamp}
            </span>
          ))}
        </p>
      </header>
      {sections.map((section, at) => (
        <section key={section.id} id={section.id} className="mt-11 scroll-mt-6 first-of-type:mt-8">
          <h3 className="flex font-serif text-xl font-semibold">
            <span className="mr-3 text-accent md:-ml-10 md:w-7 md:text-right">{at + 1}</span>
            {section.title}
          </h3>
          {section.blocks.map((block, place) =>
            block.type === "table" && at === sections.length - 1 ? (
              <PagedTable key={place} table={block} section={section} {...paging} />
            ) : (
              <ReportBlock key={place} block={block} />
            ),
          )}
        </section>
      ))}
    </article>
  );
}
