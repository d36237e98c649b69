-- CreateTable
CREATE TABLE "Roster" (
    "importId" UUID NOT NULL,
    "part" INTEGER NOT NULL,
    "entries" TEXT NOT NULL,

    CONSTRAINT "Roster_pkey" PRIMARY KEY ("importId","part")
);

ALTER TABLE "Roster" ADD FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE;
