-- AlterTable
ALTER TABLE "Count" ADD COLUMN     "fieldsRevision" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "hidesNatives" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "CountPopulation" ADD COLUMN     "earlierCalls" JSONB;
