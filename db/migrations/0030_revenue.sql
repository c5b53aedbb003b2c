ALTER TABLE "slices" ADD COLUMN "has_revenue" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "sites" ADD COLUMN "currency" text;--> statement-breakpoint
ALTER TABLE "sites" ADD COLUMN "counted_events" text[] DEFAULT '{}' NOT NULL;