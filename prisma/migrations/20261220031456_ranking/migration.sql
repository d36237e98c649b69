-- CreateTable
CREATE TABLE "Ranking" (
    "countId" UUID NOT NULL,
    "entries" BYTEA,
    "curve" INTEGER[],
    "failure" TEXT,

    CONSTRAINT "Ranking_pkey" PRIMARY KEY ("countId")
);

-- AddForeignKey
ALTER TABLE "Ranking" ADD CONSTRAINT "Ranking_countId_fkey" FOREIGN KEY ("countId") REFERENCES "CountPopulation"("countId") ON DELETE CASCADE ON UPDATE CASCADE;
