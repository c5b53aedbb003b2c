ALTER TABLE "pages" ADD COLUMN "search_hits" real DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "pages" ADD COLUMN "analytics_hits" real DEFAULT 0 NOT NULL;