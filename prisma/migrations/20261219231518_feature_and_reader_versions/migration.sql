-- AlterTable
ALTER TABLE "Import" ADD COLUMN     "readersVersion" INTEGER NOT NULL DEFAULT 1;

-- AlterTable
ALTER TABLE "FeatureBlock" DROP CONSTRAINT "FeatureBlock_pkey",
ADD CONSTRAINT "FeatureBlock_pkey" PRIMARY KEY ("firstDocumentId", "version");
