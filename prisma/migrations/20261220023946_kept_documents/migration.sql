-- AlterTable
ALTER TABLE "Import" ADD COLUMN     "isRemainder" BOOLEAN NOT NULL DEFAULT false;
