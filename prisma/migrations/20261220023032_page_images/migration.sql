-- CreateTable
CREATE TABLE "PageImage" (
    "documentId" INTEGER NOT NULL,
    "page" INTEGER NOT NULL,
    "fileId" UUID NOT NULL,
    "frame" INTEGER NOT NULL,
    "isPdf" BOOLEAN NOT NULL,
    "turns" INTEGER NOT NULL,
    "label" TEXT NOT NULL,

    CONSTRAINT "PageImage_pkey" PRIMARY KEY ("documentId","page")
);

-- CreateTable
CREATE TABLE "MessageBody" (
    "documentId" INTEGER NOT NULL,
    "fileId" UUID NOT NULL,

    CONSTRAINT "MessageBody_pkey" PRIMARY KEY ("documentId")
);

-- CreateIndex
CREATE INDEX "PageImage_fileId_idx" ON "PageImage"("fileId");

-- CreateIndex
CREATE INDEX "MessageBody_fileId_idx" ON "MessageBody"("fileId");

-- AddForeignKey
ALTER TABLE "PageImage" ADD CONSTRAINT "PageImage_fileId_fkey" FOREIGN KEY ("fileId") REFERENCES "StoredFile"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MessageBody" ADD CONSTRAINT "MessageBody_fileId_fkey" FOREIGN KEY ("fileId") REFERENCES "StoredFile"("id") ON DELETE CASCADE ON UPDATE CASCADE;
