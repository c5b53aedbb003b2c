ALTER TABLE "google_connections" ADD COLUMN "sealed_key" text;--> statement-breakpoint
ALTER TABLE "google_connections" ADD COLUMN "key_hash" text;--> statement-breakpoint
ALTER TABLE "site_sources" ADD COLUMN "rules" text;--> statement-breakpoint
ALTER TABLE "site_sources" ADD COLUMN "rules_since" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "google_connections" ADD CONSTRAINT "google_connections_keyHash_unique" UNIQUE("key_hash");