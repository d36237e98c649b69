-- AlterTable
ALTER TABLE "Import" ADD COLUMN     "attempts" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "FeatureBlock" ADD COLUMN     "version" INTEGER NOT NULL;

-- Compression would take longer than the rest of an import. An ordinary document stays in its row.
ALTER TABLE "Document" SET (toast_tuple_target = 8160), ALTER COLUMN "text" SET STORAGE EXTERNAL;
ALTER TABLE "FeatureBlock" ALTER COLUMN "bytes" SET STORAGE EXTERNAL;
ALTER TABLE "FileChunk" ALTER COLUMN "bytes" SET STORAGE EXTERNAL;
