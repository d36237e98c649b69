/** The files that a count can be downloaded as, by the last part of their route. Safe to import in the browser. */
export const DOWNLOADS = {
  "report.pdf": {
    label: "Report (PDF)",
    description: "The audit report, typeset",
    mediaType: "application/pdf",
  },
  "bundle.zip": {
    label: "Bundle (ZIP)",
    description: "What an expert needs to recompute the count",
    mediaType: "application/zip",
  },
  "decisions.csv": {
    label: "Decisions (CSV)",
    description: "Each drawn document, with the call in force",
    mediaType: "text/csv",
  },
  "history.csv": {
    label: "History (CSV)",
    description: "Every decision, superseded ones too",
    mediaType: "text/csv",
  },
  "decisions.xlsx": {
    label: "Workbook (XLSX)",
    description: "Decisions, history and cells, for Excel",
    mediaType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  },
  "overlay.dat": {
    label: "Overlay (DAT)",
    description: "Decided documents, for the review platform",
    mediaType: "text/plain",
  },
  "cells.csv": {
    label: "Cells (CSV)",
    description: "The estimate's terms, for R or a spreadsheet",
    mediaType: "text/csv",
  },
  "sources.csv": {
    label: "Sources (CSV)",
    description: "Each item that was read, and whether it is in the population",
    mediaType: "text/csv",
  },
} as const;

export type DownloadName = keyof typeof DOWNLOADS;
