-- CreateTable
CREATE TABLE "SearchSegment" (
    "firstDocumentId" INTEGER NOT NULL,
    "lastDocumentId" INTEGER NOT NULL,
    "importId" UUID NOT NULL,
    "textRevision" INTEGER NOT NULL,
    "overlays" INTEGER[],

    CONSTRAINT "SearchSegment_pkey" PRIMARY KEY ("firstDocumentId")
);

-- CreateTable
CREATE TABLE "SearchPage" (
    "firstDocumentId" INTEGER NOT NULL,
    "number" INTEGER NOT NULL,
    "importId" UUID NOT NULL,
    "entries" TEXT NOT NULL,
    "postings" BYTEA[],
    "grams" SMALLINT[],

    CONSTRAINT "SearchPage_pkey" PRIMARY KEY ("firstDocumentId","number")
);

-- CreateIndex
CREATE INDEX "SearchSegment_importId_idx" ON "SearchSegment"("importId");

-- CreateIndex
CREATE INDEX "SearchPage_importId_idx" ON "SearchPage"("importId");

-- CreateIndex
CREATE INDEX "SearchPage_grams_idx" ON "SearchPage" USING GIN ("grams");

ALTER TABLE "SearchSegment" ADD FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE;
ALTER TABLE "SearchPage" ADD FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE;

-- A search looks through the entries of many pages and needs the postings of few, so only the entries stay in the row.
ALTER TABLE "SearchPage" ALTER COLUMN "entries" SET STORAGE MAIN, ALTER COLUMN "postings" SET STORAGE EXTERNAL,
  ALTER COLUMN "grams" SET STORAGE EXTERNAL;
