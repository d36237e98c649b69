-- AlterTable
ALTER TABLE "Serving" ADD COLUMN     "isBarred" BOOLEAN NOT NULL DEFAULT false;
