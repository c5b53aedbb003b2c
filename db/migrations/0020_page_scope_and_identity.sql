DROP INDEX "pages_identity";--> statement-breakpoint
ALTER TABLE "pages" ALTER COLUMN "id" DROP IDENTITY;--> statement-breakpoint
ALTER TABLE "terms" ALTER COLUMN "id" DROP IDENTITY;--> statement-breakpoint
ALTER TABLE "pages" ADD COLUMN "suffix" text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE "pages" ADD COLUMN "in_search" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "pages" ADD COLUMN "in_analytics" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "pages" ADD COLUMN "moved_to" integer;--> statement-breakpoint
ALTER TABLE "pages" ADD COLUMN "read_as" integer;--> statement-breakpoint
ALTER TABLE "pages" ADD COLUMN "aliases" jsonb;--> statement-breakpoint
ALTER TABLE "slices" ADD COLUMN "narrowed_to" text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE "slices" ADD COLUMN "left_out" jsonb;--> statement-breakpoint
ALTER TABLE "slices" ADD COLUMN "filtered_out" jsonb;--> statement-breakpoint
ALTER TABLE "slices" ADD COLUMN "is_path_only" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "sites" ADD COLUMN "included_hosts" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "sites" ADD COLUMN "excluded_hosts" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "sites" ADD COLUMN "kept_parameters" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "sites" ADD COLUMN "ignored_parameters" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "sites" ADD COLUMN "dropped_parameters" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "sites" ADD COLUMN "fold_stamp" uuid;--> statement-breakpoint
CREATE INDEX "pages_irregular" ON "pages" USING btree ("site_key") WHERE (read_as is not null or moved_to is not null or aliases is not null or suffix <> '' or path ~ '[^ -@[-~]|/(index|default)[.]');--> statement-breakpoint
CREATE UNIQUE INDEX "pages_identity" ON "pages" USING btree ("site_key",(md5(host || path || chr(10) || suffix)::uuid));--> statement-breakpoint
UPDATE "slices" SET "is_path_only" = true
WHERE "origin" <> 'sample' AND "dataset" IN ('searchPages', 'searchQueryPages', 'analyticsPages', 'analyticsLandings');
