-- AlterTable
ALTER TABLE "Count" ADD COLUMN     "unfinishedDesigns" INTEGER NOT NULL DEFAULT 0;
