ALTER TABLE "sites" ADD COLUMN "found_country" text;--> statement-breakpoint
ALTER TABLE "sites" ADD COLUMN "learned_at_version" integer;