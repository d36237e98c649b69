-- AlterTable
ALTER TABLE "Count" ADD COLUMN     "continuesId" UUID,
ADD COLUMN     "disguiseKey" TEXT,
ADD COLUMN     "name" TEXT,
ADD COLUMN     "pileFields" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- AlterTable
ALTER TABLE "CountPopulation" ADD COLUMN     "pileRules" JSONB,
ADD COLUMN     "piles" BYTEA;
