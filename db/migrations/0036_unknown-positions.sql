ALTER TABLE "visibility_answers" ADD COLUMN "brand_present" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "visibility_answers" ADD COLUMN "unranked_competitors" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "visibility_answers" ADD COLUMN "ranked_names" text[];--> statement-breakpoint
UPDATE "visibility_answers" SET "brand_present" = true WHERE "position" IS NOT NULL;
