-- Every lease reads these draws, so its cost must not grow with the reviews that are done.
CREATE INDEX "Draw_unsettled_idx" ON "Draw" ("countId")
WHERE outcome IS NULL OR "awaitsSecondReview" OR "managerReason" IS NOT NULL OR "leasedToId" IS NOT NULL;
