ALTER TABLE "schedules" ADD COLUMN "segment" jsonb;--> statement-breakpoint
ALTER TABLE "share_links" ADD COLUMN "segment" jsonb;