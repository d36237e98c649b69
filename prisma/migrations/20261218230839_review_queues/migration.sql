-- CreateEnum
CREATE TYPE "ManagerReason" AS ENUM ('asked', 'disagreement', 'late');

-- CreateEnum
CREATE TYPE "ReferralStatus" AS ENUM ('open', 'answered', 'withdrawn');

-- AlterTable
ALTER TABLE "Draw" ADD COLUMN     "awaitsSecondReview" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "managerReason" "ManagerReason",
ADD COLUMN     "secondReviewWaived" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "Serving" (
    "drawId" UUID NOT NULL,
    "reviewerId" UUID NOT NULL,
    "skippedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Serving_pkey" PRIMARY KEY ("drawId","reviewerId")
);

-- CreateTable
CREATE TABLE "Referral" (
    "id" UUID NOT NULL,
    "drawId" UUID NOT NULL,
    "reviewerId" UUID NOT NULL,
    "note" TEXT NOT NULL,
    "privileged" BOOLEAN NOT NULL DEFAULT false,
    "status" "ReferralStatus" NOT NULL DEFAULT 'open',
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Referral_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Referral_drawId_idx" ON "Referral"("drawId");

-- CreateIndex
CREATE INDEX "Referral_reviewerId_idx" ON "Referral"("reviewerId");

-- AddForeignKey
ALTER TABLE "Serving" ADD CONSTRAINT "Serving_drawId_fkey" FOREIGN KEY ("drawId") REFERENCES "Draw"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Referral" ADD CONSTRAINT "Referral_drawId_fkey" FOREIGN KEY ("drawId") REFERENCES "Draw"("id") ON DELETE CASCADE ON UPDATE CASCADE;
