-- CreateEnum
CREATE TYPE "Role" AS ENUM ('manager', 'reviewer', 'observer');

-- CreateEnum
CREATE TYPE "CountStatus" AS ENUM ('running', 'paused', 'final', 'abandoned');

-- CreateEnum
CREATE TYPE "ImportStatus" AS ENUM ('uploading', 'uploaded', 'queued', 'running', 'done', 'failed', 'cancelled');

-- CreateEnum
CREATE TYPE "Outcome" AS ENUM ('relevant', 'not_relevant', 'cannot_review');

-- CreateEnum
CREATE TYPE "DecisionKind" AS ENUM ('first', 'second', 'ruling', 'late');

-- CreateEnum
CREATE TYPE "ManagerReason" AS ENUM ('asked', 'disagreement', 'late');

-- CreateEnum
CREATE TYPE "ReferralStatus" AS ENUM ('open', 'answered', 'withdrawn');

-- CreateTable
CREATE TABLE "User" (
    "id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "passwordHash" TEXT,
    "isAdmin" BOOLEAN NOT NULL DEFAULT false,
    "isSimulated" BOOLEAN NOT NULL DEFAULT false,
    "ssoIssuer" TEXT,
    "ssoSubject" TEXT,
    "disabledAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Member" (
    "matterId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "role" "Role" NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Member_pkey" PRIMARY KEY ("matterId","userId")
);

-- CreateTable
CREATE TABLE "Invitation" (
    "id" UUID NOT NULL,
    "matterId" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "invitedById" UUID NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "acceptedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Invitation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ApiToken" (
    "id" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastUsedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ApiToken_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Session" (
    "tokenHash" TEXT NOT NULL,
    "userId" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastUsedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("tokenHash")
);

-- CreateTable
CREATE TABLE "AccountLink" (
    "tokenHash" TEXT NOT NULL,
    "userId" UUID,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "AccountLink_pkey" PRIMARY KEY ("tokenHash")
);

-- CreateTable
CREATE TABLE "RateLimit" (
    "key" VARCHAR(255) NOT NULL,
    "points" INTEGER NOT NULL DEFAULT 0,
    "expire" BIGINT,

    CONSTRAINT "RateLimit_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Setting" (
    "key" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "Setting_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Matter" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "isDemo" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Matter_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AuditEvent" (
    "chain" TEXT NOT NULL,
    "sequence" INTEGER NOT NULL,
    "matterId" UUID,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "actorId" UUID,
    "type" TEXT NOT NULL,
    "data" JSONB NOT NULL,
    "previousHash" TEXT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "AuditEvent_pkey" PRIMARY KEY ("chain","sequence")
);

-- CreateTable
CREATE TABLE "Count" (
    "id" UUID NOT NULL,
    "matterId" UUID NOT NULL,
    "question" TEXT NOT NULL,
    "status" "CountStatus" NOT NULL DEFAULT 'running',
    "plan" JSONB NOT NULL,
    "scope" JSONB NOT NULL,
    "groupBy" TEXT,
    "populationSize" INTEGER NOT NULL,
    "seed" TEXT NOT NULL,
    "seedHash" TEXT NOT NULL,
    "blind" BOOLEAN NOT NULL DEFAULT true,
    "tags" TEXT[],
    "tagThreshold" INTEGER,
    "highlightTerms" JSONB NOT NULL DEFAULT '[]',
    "secondReviewShare" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "hourlyRate" DOUBLE PRECISION,
    "instructionsVersion" INTEGER NOT NULL DEFAULT 1,
    "fullyDrawn" BOOLEAN NOT NULL DEFAULT false,
    "stoppedEarly" BOOLEAN NOT NULL DEFAULT false,
    "designError" TEXT,
    "simulating" BOOLEAN NOT NULL DEFAULT false,
    "frozenContext" JSONB,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "endedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Count_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CountPopulation" (
    "countId" UUID NOT NULL,
    "documentIds" BYTEA NOT NULL,
    "hints" JSONB NOT NULL DEFAULT '{}',

    CONSTRAINT "CountPopulation_pkey" PRIMARY KEY ("countId")
);

-- CreateTable
CREATE TABLE "Instructions" (
    "countId" UUID NOT NULL,
    "version" INTEGER NOT NULL,
    "text" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Instructions_pkey" PRIMARY KEY ("countId","version")
);

-- CreateTable
CREATE TABLE "Round" (
    "countId" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "design" JSONB NOT NULL,
    "membership" BYTEA NOT NULL,
    "histogram" JSONB,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Round_pkey" PRIMARY KEY ("countId","number")
);

-- CreateTable
CREATE TABLE "Import" (
    "id" UUID NOT NULL,
    "matterId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "status" "ImportStatus" NOT NULL DEFAULT 'uploading',
    "options" JSONB NOT NULL DEFAULT '{}',
    "uploadId" UUID,
    "resumeKey" TEXT,
    "fileCount" INTEGER NOT NULL DEFAULT 0,
    "size" BIGINT NOT NULL DEFAULT 0,
    "received" BIGINT NOT NULL DEFAULT 0,
    "preview" JSONB,
    "previewPending" BOOLEAN NOT NULL DEFAULT false,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "progress" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "itemsRead" INTEGER NOT NULL DEFAULT 0,
    "loaded" INTEGER NOT NULL DEFAULT 0,
    "duplicates" INTEGER NOT NULL DEFAULT 0,
    "refused" INTEGER NOT NULL DEFAULT 0,
    "repeats" INTEGER NOT NULL DEFAULT 0,
    "firstDocumentId" INTEGER,
    "lastDocumentId" INTEGER,
    "fields" JSONB NOT NULL DEFAULT '[]',
    "error" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "startedAt" TIMESTAMPTZ(3),
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Import_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ImportSource" (
    "id" UUID NOT NULL,
    "importId" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "size" BIGINT NOT NULL,
    "sha256" TEXT,

    CONSTRAINT "ImportSource_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ImportException" (
    "id" SERIAL NOT NULL,
    "importId" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "file" TEXT NOT NULL,
    "line" INTEGER,
    "externalId" TEXT,
    "reason" TEXT NOT NULL,

    CONSTRAINT "ImportException_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "StoredFile" (
    "id" UUID NOT NULL,
    "matterId" UUID NOT NULL,
    "name" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "StoredFile_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FileChunk" (
    "fileId" UUID NOT NULL,
    "offset" BIGINT NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "FileChunk_pkey" PRIMARY KEY ("fileId","offset")
);

-- CreateTable
CREATE TABLE "Document" (
    "id" SERIAL NOT NULL,
    "matterId" UUID NOT NULL,
    "importId" UUID NOT NULL,
    "externalId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "subject" TEXT,
    "from" TEXT,
    "to" TEXT,
    "cc" TEXT,
    "bcc" TEXT,
    "date" TIMESTAMPTZ(3),
    "custodian" TEXT,
    "fileName" TEXT,
    "familyId" TEXT,
    "parentId" TEXT,
    "isTopLevel" BOOLEAN NOT NULL DEFAULT true,
    "metadata" JSONB NOT NULL DEFAULT '{}',
    "contentHash" TEXT NOT NULL,
    "duplicateOfId" INTEGER,
    "flag" TEXT,
    "nativeFileId" UUID,
    "text" TEXT NOT NULL,

    CONSTRAINT "Document_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FeatureBlock" (
    "firstDocumentId" INTEGER NOT NULL,
    "lastDocumentId" INTEGER NOT NULL,
    "importId" UUID NOT NULL,
    "version" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "FeatureBlock_pkey" PRIMARY KEY ("firstDocumentId")
);

-- CreateTable
CREATE TABLE "Draw" (
    "id" UUID NOT NULL,
    "countId" UUID NOT NULL,
    "round" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "stratum" INTEGER NOT NULL,
    "populationIndex" INTEGER NOT NULL,
    "documentId" INTEGER NOT NULL,
    "probability" DOUBLE PRECISION NOT NULL,
    "secondReview" BOOLEAN NOT NULL DEFAULT false,
    "outcome" "Outcome",
    "tags" TEXT[],
    "decidedAt" TIMESTAMPTZ(3),
    "leasedToId" UUID,
    "leaseExpiresAt" TIMESTAMPTZ(3),
    "awaitsSecondReview" BOOLEAN NOT NULL DEFAULT false,
    "secondReviewWaived" BOOLEAN NOT NULL DEFAULT false,
    "managerReason" "ManagerReason",

    CONSTRAINT "Draw_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Decision" (
    "id" UUID NOT NULL,
    "sequence" SERIAL NOT NULL,
    "countId" UUID NOT NULL,
    "drawId" UUID NOT NULL,
    "reviewerId" UUID NOT NULL,
    "kind" "DecisionKind" NOT NULL,
    "outcome" "Outcome",
    "tags" TEXT[],
    "note" TEXT NOT NULL DEFAULT '',
    "privileged" BOOLEAN NOT NULL DEFAULT false,
    "instructionsVersion" INTEGER NOT NULL,
    "simulated" BOOLEAN NOT NULL DEFAULT false,
    "milliseconds" INTEGER,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Decision_pkey" PRIMARY KEY ("id")
);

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
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE UNIQUE INDEX "User_ssoIssuer_ssoSubject_key" ON "User"("ssoIssuer", "ssoSubject");

-- CreateIndex
CREATE INDEX "Member_userId_idx" ON "Member"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "Invitation_tokenHash_key" ON "Invitation"("tokenHash");

-- CreateIndex
CREATE INDEX "Invitation_matterId_idx" ON "Invitation"("matterId");

-- CreateIndex
CREATE UNIQUE INDEX "ApiToken_tokenHash_key" ON "ApiToken"("tokenHash");

-- CreateIndex
CREATE INDEX "ApiToken_userId_idx" ON "ApiToken"("userId");

-- CreateIndex
CREATE INDEX "Session_userId_idx" ON "Session"("userId");

-- CreateIndex
CREATE INDEX "AuditEvent_matterId_at_idx" ON "AuditEvent"("matterId", "at");

-- CreateIndex
CREATE INDEX "Count_matterId_idx" ON "Count"("matterId");

-- CreateIndex
CREATE INDEX "Import_matterId_idx" ON "Import"("matterId");

-- CreateIndex
CREATE INDEX "ImportSource_importId_position_idx" ON "ImportSource"("importId", "position");

-- CreateIndex
CREATE INDEX "ImportException_importId_id_idx" ON "ImportException"("importId", "id");

-- CreateIndex
CREATE INDEX "StoredFile_matterId_idx" ON "StoredFile"("matterId");

-- CreateIndex
CREATE INDEX "Document_matterId_familyId_idx" ON "Document"("matterId", "familyId");

-- CreateIndex
CREATE UNIQUE INDEX "Document_matterId_externalId_key" ON "Document"("matterId", "externalId");

-- CreateIndex
CREATE INDEX "FeatureBlock_importId_idx" ON "FeatureBlock"("importId");

-- CreateIndex
CREATE UNIQUE INDEX "Draw_countId_position_key" ON "Draw"("countId", "position");

-- CreateIndex
CREATE UNIQUE INDEX "Draw_countId_populationIndex_key" ON "Draw"("countId", "populationIndex");

-- CreateIndex
CREATE INDEX "Decision_drawId_idx" ON "Decision"("drawId");

-- CreateIndex
CREATE INDEX "Decision_countId_reviewerId_idx" ON "Decision"("countId", "reviewerId");

-- CreateIndex
CREATE INDEX "Referral_drawId_idx" ON "Referral"("drawId");

-- CreateIndex
CREATE INDEX "Referral_reviewerId_idx" ON "Referral"("reviewerId");

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_matterId_fkey" FOREIGN KEY ("matterId") REFERENCES "Matter"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invitation" ADD CONSTRAINT "Invitation_matterId_fkey" FOREIGN KEY ("matterId") REFERENCES "Matter"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invitation" ADD CONSTRAINT "Invitation_invitedById_fkey" FOREIGN KEY ("invitedById") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ApiToken" ADD CONSTRAINT "ApiToken_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AccountLink" ADD CONSTRAINT "AccountLink_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AuditEvent" ADD CONSTRAINT "AuditEvent_matterId_fkey" FOREIGN KEY ("matterId") REFERENCES "Matter"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Count" ADD CONSTRAINT "Count_matterId_fkey" FOREIGN KEY ("matterId") REFERENCES "Matter"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CountPopulation" ADD CONSTRAINT "CountPopulation_countId_fkey" FOREIGN KEY ("countId") REFERENCES "Count"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Instructions" ADD CONSTRAINT "Instructions_countId_fkey" FOREIGN KEY ("countId") REFERENCES "Count"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Round" ADD CONSTRAINT "Round_countId_fkey" FOREIGN KEY ("countId") REFERENCES "Count"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Import" ADD CONSTRAINT "Import_matterId_fkey" FOREIGN KEY ("matterId") REFERENCES "Matter"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ImportSource" ADD CONSTRAINT "ImportSource_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ImportException" ADD CONSTRAINT "ImportException_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StoredFile" ADD CONSTRAINT "StoredFile_matterId_fkey" FOREIGN KEY ("matterId") REFERENCES "Matter"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FileChunk" ADD CONSTRAINT "FileChunk_fileId_fkey" FOREIGN KEY ("fileId") REFERENCES "StoredFile"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Document" ADD CONSTRAINT "Document_matterId_fkey" FOREIGN KEY ("matterId") REFERENCES "Matter"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FeatureBlock" ADD CONSTRAINT "FeatureBlock_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Draw" ADD CONSTRAINT "Draw_countId_fkey" FOREIGN KEY ("countId") REFERENCES "Count"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Decision" ADD CONSTRAINT "Decision_countId_fkey" FOREIGN KEY ("countId") REFERENCES "Count"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Decision" ADD CONSTRAINT "Decision_drawId_fkey" FOREIGN KEY ("drawId") REFERENCES "Draw"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Decision" ADD CONSTRAINT "Decision_reviewerId_fkey" FOREIGN KEY ("reviewerId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Serving" ADD CONSTRAINT "Serving_drawId_fkey" FOREIGN KEY ("drawId") REFERENCES "Draw"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Referral" ADD CONSTRAINT "Referral_drawId_fkey" FOREIGN KEY ("drawId") REFERENCES "Draw"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Compression would take longer than the rest of an import. An ordinary document stays in its row.
ALTER TABLE "Document" SET (toast_tuple_target = 8160), ALTER COLUMN "text" SET STORAGE EXTERNAL;
ALTER TABLE "FeatureBlock" ALTER COLUMN "bytes" SET STORAGE EXTERNAL;
ALTER TABLE "FileChunk" ALTER COLUMN "bytes" SET STORAGE EXTERNAL;

-- The record of a count cannot be rewritten. Its rows go only when their whole matter is deleted.
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% on "%" is refused: the record is append-only', TG_OP, TG_TABLE_NAME;
END $$;

CREATE FUNCTION refuse_unless_matter_is_gone() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF OLD."matterId" IS NULL OR EXISTS (SELECT FROM "Matter" WHERE id = OLD."matterId") THEN
    RAISE EXCEPTION '% on "%" is refused: the record is append-only', TG_OP, TG_TABLE_NAME;
  END IF;
  RETURN OLD;
END $$;

CREATE FUNCTION refuse_unless_count_is_gone() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM "Count" WHERE id = OLD."countId") THEN
    RAISE EXCEPTION '% on "%" is refused: the record is append-only', TG_OP, TG_TABLE_NAME;
  END IF;
  RETURN OLD;
END $$;

DO $$
DECLARE name text;
BEGIN
  FOREACH name IN ARRAY ARRAY['AuditEvent', 'Decision', 'Round', 'Instructions', 'CountPopulation'] LOOP
    EXECUTE format('CREATE TRIGGER no_update BEFORE UPDATE OR TRUNCATE ON %I EXECUTE FUNCTION refuse_change()', name);
  END LOOP;
  FOREACH name IN ARRAY ARRAY['AuditEvent', 'Count'] LOOP
    EXECUTE format('CREATE TRIGGER no_delete BEFORE DELETE ON %I FOR EACH ROW EXECUTE FUNCTION refuse_unless_matter_is_gone()', name);
  END LOOP;
  FOREACH name IN ARRAY ARRAY['Decision', 'Draw', 'Round', 'Instructions', 'CountPopulation'] LOOP
    EXECUTE format('CREATE TRIGGER no_delete BEFORE DELETE ON %I FOR EACH ROW EXECUTE FUNCTION refuse_unless_count_is_gone()', name);
  END LOOP;
END $$;
