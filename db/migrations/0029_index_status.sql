CREATE TABLE "imported_index_pages" (
	"import_id" uuid NOT NULL,
	"key" text NOT NULL,
	"url" text NOT NULL,
	"as_of" date NOT NULL,
	"is_indexed" boolean NOT NULL,
	"reason" text NOT NULL,
	"last_crawled_on" date,
	CONSTRAINT "imported_index_pages_import_id_key_pk" PRIMARY KEY("import_id","key")
);
--> statement-breakpoint
CREATE TABLE "imported_index_reports" (
	"import_id" uuid NOT NULL,
	"ordinal" integer NOT NULL,
	"as_of" date NOT NULL,
	"scope" text,
	"days" jsonb NOT NULL,
	"reasons" jsonb NOT NULL,
	CONSTRAINT "imported_index_reports_import_id_ordinal_pk" PRIMARY KEY("import_id","ordinal")
);
--> statement-breakpoint
CREATE TABLE "index_days" (
	"site_id" uuid NOT NULL,
	"date" date NOT NULL,
	"indexed" integer NOT NULL,
	"not_indexed" integer NOT NULL,
	CONSTRAINT "index_days_site_id_date_pk" PRIMARY KEY("site_id","date")
);
--> statement-breakpoint
CREATE TABLE "index_history" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"site_id" uuid NOT NULL,
	"key" text NOT NULL,
	"seen_at" timestamp with time zone NOT NULL,
	"is_indexed" boolean NOT NULL,
	"was_indexed" boolean,
	"reason" text NOT NULL,
	"google_canonical" text
);
--> statement-breakpoint
CREATE TABLE "index_pages" (
	"site_id" uuid NOT NULL,
	"key" text NOT NULL,
	"url" text NOT NULL,
	"in_sitemap_since" timestamp with time zone,
	"turn" integer,
	"checked_at" timestamp with time zone,
	"is_indexed" boolean,
	"reason" text,
	"cause" text,
	"google_canonical" text,
	"declared_canonical" text,
	"last_crawled_at" timestamp with time zone,
	"inspection_link" text,
	CONSTRAINT "index_pages_site_id_key_pk" PRIMARY KEY("site_id","key")
);
--> statement-breakpoint
CREATE TABLE "index_states" (
	"site_id" uuid PRIMARY KEY NOT NULL,
	"queued_at" timestamp with time zone,
	"planned_job_id" uuid,
	"page_count" integer,
	"sitemaps" jsonb,
	"sitemap_problems" text[] DEFAULT '{}' NOT NULL,
	"sitemap_first_read_at" timestamp with time zone,
	"sitemap_read_at" timestamp with time zone,
	"problem" jsonb
);
--> statement-breakpoint
ALTER TABLE "imported_index_pages" ADD CONSTRAINT "imported_index_pages_import_id_imports_id_fk" FOREIGN KEY ("import_id") REFERENCES "public"."imports"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "imported_index_reports" ADD CONSTRAINT "imported_index_reports_import_id_imports_id_fk" FOREIGN KEY ("import_id") REFERENCES "public"."imports"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "index_days" ADD CONSTRAINT "index_days_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "index_history" ADD CONSTRAINT "index_history_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "index_pages" ADD CONSTRAINT "index_pages_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "index_states" ADD CONSTRAINT "index_states_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "index_history_site_id_key_seen_at_index" ON "index_history" USING btree ("site_id","key","seen_at");