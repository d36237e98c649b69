-- CreateTable
CREATE TABLE "PopulationSurvey" (
    "countId" UUID NOT NULL,
    "contentKeys" BYTEA NOT NULL,
    "facts" JSONB NOT NULL,

    CONSTRAINT "PopulationSurvey_pkey" PRIMARY KEY ("countId")
);

-- AddForeignKey
ALTER TABLE "PopulationSurvey" ADD CONSTRAINT "PopulationSurvey_countId_fkey" FOREIGN KEY ("countId") REFERENCES "CountPopulation"("countId") ON DELETE CASCADE ON UPDATE CASCADE;
