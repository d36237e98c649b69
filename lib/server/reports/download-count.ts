import { type BulkSource, writeBundle } from "@/lib/report/bundle/write-bundle";
import { streamCsv } from "@/lib/report/csv";
import { type DownloadName, DOWNLOADS } from "@/lib/report/downloads";
import { tabulateCells } from "@/lib/report/exports/cells";
import { streamOverlay } from "@/lib/report/exports/overlay";
import { type Table, tabulateDecisions, tabulateHistory } from "@/lib/report/exports/tables";
import { streamWorkbook } from "@/lib/report/exports/workbook";
import { buildReport } from "@/lib/report/model/build-report";
import { studyRecord, type Subject } from "@/lib/report/model/subject";
import { canLeaveOutTags, editionOf } from "@/lib/report/record";
import { recordEvent } from "@/lib/server/audit/record-event";
import { loadMembership, loadPiles, loadPopulationIds } from "@/lib/server/counts/population";
import { db } from "@/lib/server/db/prisma/client";
import { readExternalIds } from "@/lib/server/documents/read-field-values";
import { AppError } from "@/lib/server/errors/app-error";
import type { MatterAccess } from "@/lib/server/matters/permissions";
import { listSources, SOURCES_HEADER } from "./list-sources";
import { loadRecord, type RecordRequest } from "./load-record";

type Content = AsyncIterable<Uint8Array | string>;

interface DownloadOptions extends MatterAccess, RecordRequest {
  file: DownloadName;
}

const IDS_PER_PAGE = 20_000;

function openBulkSource(matterId: string, countId: string): BulkSource {
  return {
    async *readPopulation() {
      const ids = await loadPopulationIds(countId);
      for (let start = 0; start < ids.length; start += IDS_PER_PAGE) {
        yield await readExternalIds({ matterId, documentIds: ids.subarray(start, start + IDS_PER_PAGE) });
      }
    },
    readMembership: (round) => loadMembership(countId, round),
    readPiles: async () => (await loadPiles(countId))!,
  };
}

async function write(file: DownloadName, subject: Subject, matterId: string): Promise<Content> {
  const { record, result } = subject;
  const csv = ({ header, rows }: Table): Content => streamCsv(header, rows);
  switch (file) {
    case "report.pdf": {
      // Only this download needs the PDF library and the font engine.
      const { renderPdf } = await import("@/lib/report/pdf/render-pdf");
      return renderPdf(buildReport(subject));
    }
    case "bundle.zip":
      if (record.withoutTags && !canLeaveOutTags(record)) {
        throw new AppError(
          "conflict",
          "Some of this count's tags were logged by release 0.2.0, and its bundle cannot be verified without them. Download it with its tags, or share the report alone.",
        );
      }
      return writeBundle(record, (countId) => openBulkSource(matterId, countId));
    case "decisions.csv":
      return csv(tabulateDecisions(subject));
    case "history.csv":
      return csv(tabulateHistory(subject));
    case "decisions.xlsx":
      return streamWorkbook(subject);
    case "overlay.dat":
      return streamOverlay(subject);
    case "sources.csv":
      return streamCsv(
        subject.validation ? [...SOURCES_HEADER, "pile"] : SOURCES_HEADER,
        listSources(subject),
      );
    case "cells.csv":
      if (result) return csv(tabulateCells(subject));
      throw new AppError(
        "conflict",
        "This count has no estimate, so it has no cells. Download its decisions instead.",
      );
  }
}

function nameFile(file: DownloadName, { record, history, simulated }: Subject): string {
  const [stem, extension] = file.split(".");
  const status = { running: "provisional", abandoned: "abandoned", final: null }[history.status];
  const parts = [
    "count",
    record.countId.slice(0, 8),
    stem,
    editionOf(record),
    record.withoutTags && "without-tags",
    status,
    simulated > 0 && "simulated",
  ];
  return `${parts.filter(Boolean).join("-")}.${extension}`;
}

/** Logs the download, and only then lets its first byte be read. */
export async function downloadCount({ actor, matterId, file, ...request }: DownloadOptions): Promise<{
  fileName: string;
  mediaType: string;
  content: Content;
}> {
  const record = await loadRecord(request);
  const subject = studyRecord(record);
  const content = await write(file, subject, matterId);
  const data = {
    countId: record.countId,
    file,
    edition: editionOf(record),
    fingerprint: subject.fingerprint,
  };
  await db.$transaction((tx) =>
    recordEvent(tx, { matterId, actorId: actor.id, type: "count.downloaded", data }),
  );
  const { mediaType } = DOWNLOADS[file];
  return {
    fileName: nameFile(file, subject),
    mediaType: mediaType.startsWith("text/") ? `${mediaType}; charset=utf-8` : mediaType,
    content,
  };
}
