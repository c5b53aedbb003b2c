CREATE TABLE "import_chunks" (
	"import_id" uuid NOT NULL,
	"file" integer NOT NULL,
	"part" integer NOT NULL,
	"content" "bytea" NOT NULL,
	CONSTRAINT "import_chunks_import_id_file_part_pk" PRIMARY KEY("import_id","file","part")
);
--> statement-breakpoint
CREATE TABLE "imported_keywords" (
	"import_id" uuid NOT NULL,
	"ordinal" integer NOT NULL,
	"keyword" text NOT NULL,
	"volume" bigint,
	"difficulty" double precision,
	"position" double precision,
	"intent" text,
	"parent_topic" text,
	"source" text,
	"current_url" text,
	"serp_features" text,
	CONSTRAINT "imported_keywords_import_id_ordinal_pk" PRIMARY KEY("import_id","ordinal")
);
--> statement-breakpoint
CREATE TABLE "imported_pages" (
	"import_id" uuid NOT NULL,
	"ordinal" integer NOT NULL,
	"url" text NOT NULL,
	"host" text NOT NULL,
	"path" text NOT NULL,
	"title" text,
	"h1" text,
	"meta_description" text,
	"word_count" bigint,
	"is_indexable" boolean,
	CONSTRAINT "imported_pages_import_id_ordinal_pk" PRIMARY KEY("import_id","ordinal")
);
--> statement-breakpoint
CREATE TABLE "imports" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"site_id" uuid NOT NULL,
	"status" text NOT NULL,
	"files" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"answers" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"job_id" uuid,
	"fingerprint" text,
	"summary" jsonb,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "import_chunks" ADD CONSTRAINT "import_chunks_import_id_imports_id_fk" FOREIGN KEY ("import_id") REFERENCES "public"."imports"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "imported_keywords" ADD CONSTRAINT "imported_keywords_import_id_imports_id_fk" FOREIGN KEY ("import_id") REFERENCES "public"."imports"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "imported_pages" ADD CONSTRAINT "imported_pages_import_id_imports_id_fk" FOREIGN KEY ("import_id") REFERENCES "public"."imports"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "imports" ADD CONSTRAINT "imports_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "imports_site_id_fingerprint_index" ON "imports" USING btree ("site_id","fingerprint");