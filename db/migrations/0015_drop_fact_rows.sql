DROP TABLE "analytics_facts" CASCADE;--> statement-breakpoint
DROP TABLE "search_facts" CASCADE;