-- CreateEnum
CREATE TYPE "ScanState" AS ENUM ('waiting', 'read', 'failed');

-- CreateTable
CREATE TABLE "Recognition" (
    "matterId" UUID NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "lastDocumentId" INTEGER NOT NULL DEFAULT 0,
    "isPaused" BOOLEAN NOT NULL DEFAULT false,
    "resumedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Recognition_pkey" PRIMARY KEY ("matterId")
);

-- CreateTable
CREATE TABLE "ScanPage" (
    "documentId" INTEGER NOT NULL,
    "page" INTEGER NOT NULL,
    "matterId" UUID NOT NULL,
    "importId" UUID NOT NULL,
    "state" "ScanState" NOT NULL DEFAULT 'waiting',
    "fileId" UUID,
    "frame" INTEGER NOT NULL DEFAULT 0,
    "place" INTEGER NOT NULL DEFAULT 0,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "leasedUntil" TIMESTAMPTZ(3),
    "startedAt" TIMESTAMPTZ(3),
    "finishedAt" TIMESTAMPTZ(3),
    "text" TEXT NOT NULL DEFAULT '',
    "confidence" INTEGER NOT NULL DEFAULT 0,
    "languages" TEXT NOT NULL DEFAULT '',
    "problem" TEXT,

    CONSTRAINT "ScanPage_pkey" PRIMARY KEY ("documentId","page")
);

-- CreateTable
CREATE TABLE "TextRevision" (
    "documentId" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL,
    "matterId" UUID NOT NULL,
    "importId" UUID NOT NULL,
    "text" TEXT NOT NULL,
    "note" JSONB NOT NULL,
    "featuresVersion" INTEGER NOT NULL,
    "features" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "TextRevision_pkey" PRIMARY KEY ("documentId","revision")
);

-- CreateIndex
CREATE INDEX "ScanPage_matterId_state_page_idx" ON "ScanPage"("matterId", "state", "page");

-- CreateIndex
CREATE INDEX "ScanPage_matterId_finishedAt_idx" ON "ScanPage"("matterId", "finishedAt");

-- CreateIndex
CREATE INDEX "ScanPage_importId_idx" ON "ScanPage"("importId");

-- CreateIndex
CREATE INDEX "TextRevision_importId_idx" ON "TextRevision"("importId");

-- CreateIndex
CREATE UNIQUE INDEX "TextRevision_matterId_revision_key" ON "TextRevision"("matterId", "revision");

ALTER TABLE "Recognition" ADD FOREIGN KEY ("matterId") REFERENCES "Matter"("id") ON DELETE CASCADE;
ALTER TABLE "ScanPage" ADD FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE;
ALTER TABLE "TextRevision" ADD FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE;

-- The next page to read is found at once, however many have been read.
CREATE INDEX "ScanPage_waiting_idx" ON "ScanPage" ("matterId", ("page" > 0), "documentId", "page") WHERE "state" = 'waiting';

CREATE TRIGGER no_update BEFORE UPDATE ON "TextRevision" EXECUTE FUNCTION refuse_change();
