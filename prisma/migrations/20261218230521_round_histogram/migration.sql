-- AlterTable
ALTER TABLE "Round" ADD COLUMN     "histogram" JSONB;
