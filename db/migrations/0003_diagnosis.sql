CREATE TABLE "annotations" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"site_id" uuid NOT NULL,
	"date" date NOT NULL,
	"title" text NOT NULL,
	"patterns" text[] NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "ranking_updates" (
	"name" text PRIMARY KEY NOT NULL,
	"start" date NOT NULL,
	"end" date
);
--> statement-breakpoint
ALTER TABLE "sites" ADD COLUMN "brand_terms" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "sites" ADD COLUMN "brand_exclusions" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "annotations" ADD CONSTRAINT "annotations_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "annotations_site_id_date_index" ON "annotations" USING btree ("site_id","date");