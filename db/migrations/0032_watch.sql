CREATE TABLE "page_changes" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"site_id" uuid NOT NULL,
	"watched_page_id" uuid NOT NULL,
	"event_id" uuid NOT NULL,
	"field" text NOT NULL,
	"before" text,
	"after" text,
	"seen_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "page_problems" (
	"watched_page_id" uuid PRIMARY KEY NOT NULL,
	"site_id" uuid NOT NULL,
	"kind" text NOT NULL,
	"cause" text NOT NULL,
	"since" timestamp with time zone NOT NULL,
	"last_fine_at" timestamp with time zone,
	"traffic" real NOT NULL,
	"priority" text,
	"is_announced" boolean DEFAULT false NOT NULL,
	"is_intended" boolean DEFAULT false NOT NULL
);
--> statement-breakpoint
CREATE TABLE "watched_pages" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"site_id" uuid NOT NULL,
	"url" text NOT NULL,
	"page_id" integer,
	"rank" integer,
	"traffic" real DEFAULT 0 NOT NULL,
	"metric" text,
	"reading" json,
	"read_at" timestamp with time zone,
	"obstacle" text,
	"memory" json,
	"sighting" json,
	CONSTRAINT "watched_pages_siteId_url_unique" UNIQUE("site_id","url")
);
--> statement-breakpoint
CREATE TABLE "watches" (
	"site_id" uuid PRIMARY KEY NOT NULL,
	"next_run_at" timestamp with time zone,
	"open_job_id" uuid,
	"last_job_id" uuid,
	"last_run_at" timestamp with time zone,
	"robots" json DEFAULT '{}'::json NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "annotations" ADD COLUMN "source" text DEFAULT 'user' NOT NULL;--> statement-breakpoint
ALTER TABLE "page_changes" ADD CONSTRAINT "page_changes_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "page_changes" ADD CONSTRAINT "page_changes_watched_page_id_watched_pages_id_fk" FOREIGN KEY ("watched_page_id") REFERENCES "public"."watched_pages"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "page_problems" ADD CONSTRAINT "page_problems_watched_page_id_watched_pages_id_fk" FOREIGN KEY ("watched_page_id") REFERENCES "public"."watched_pages"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "page_problems" ADD CONSTRAINT "page_problems_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "watched_pages" ADD CONSTRAINT "watched_pages_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "watches" ADD CONSTRAINT "watches_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "page_changes_site_id_seen_at_index" ON "page_changes" USING btree ("site_id","seen_at");--> statement-breakpoint
CREATE INDEX "page_changes_watched_page_id_index" ON "page_changes" USING btree ("watched_page_id");--> statement-breakpoint
CREATE INDEX "page_changes_event_id_index" ON "page_changes" USING btree ("event_id");--> statement-breakpoint
CREATE INDEX "page_problems_site_id_index" ON "page_problems" USING btree ("site_id");--> statement-breakpoint
CREATE INDEX "watched_pages_site_id_page_id_index" ON "watched_pages" USING btree ("site_id","page_id");--> statement-breakpoint
CREATE INDEX "watches_next_run_at_index" ON "watches" USING btree ("next_run_at");