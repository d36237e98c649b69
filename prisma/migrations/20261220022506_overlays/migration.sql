-- CreateEnum
CREATE TYPE "ImportKind" AS ENUM ('documents', 'overlay');

-- AlterEnum
ALTER TYPE "ImportStatus" ADD VALUE 'removed';

-- AlterTable
ALTER TABLE "Import" ADD COLUMN     "account" JSONB,
ADD COLUMN     "activeAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
ADD COLUMN     "kind" "ImportKind" NOT NULL DEFAULT 'documents',
ADD COLUMN     "leftOutAt" TIMESTAMPTZ(3),
ADD COLUMN     "overlaidFields" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "revision" INTEGER;

-- CreateTable
CREATE TABLE "OverlayRow" (
    "documentId" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL,
    "importId" UUID NOT NULL,
    "fields" JSONB NOT NULL,
    "facts" JSONB,

    CONSTRAINT "OverlayRow_pkey" PRIMARY KEY ("documentId","revision")
);

-- CreateIndex
CREATE INDEX "OverlayRow_importId_idx" ON "OverlayRow"("importId");

-- AddForeignKey
ALTER TABLE "OverlayRow" ADD CONSTRAINT "OverlayRow_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE ON UPDATE CASCADE;
