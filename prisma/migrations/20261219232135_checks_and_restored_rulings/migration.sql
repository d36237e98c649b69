-- AlterEnum
ALTER TYPE "DecisionKind" ADD VALUE 'check';

-- AlterTable
ALTER TABLE "Count" ADD COLUMN     "checkDesign" JSONB,
ADD COLUMN     "checkPlan" JSONB,
ADD COLUMN     "checkerIds" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "checksWaived" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "sightedIds" UUID[] DEFAULT ARRAY[]::UUID[];

-- AlterTable
ALTER TABLE "Draw" ADD COLUMN     "checkOutcome" "Outcome",
ADD COLUMN     "checkPosition" INTEGER,
ADD COLUMN     "checkTags" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- AlterTable
ALTER TABLE "Decision" ADD COLUMN     "madeAt" TIMESTAMPTZ(3),
ADD COLUMN     "restoresId" UUID;
