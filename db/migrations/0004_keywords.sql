CREATE TABLE "actions" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"site_id" uuid NOT NULL,
	"source" text NOT NULL,
	"key" text NOT NULL,
	"kind" text NOT NULL,
	"title" text NOT NULL,
	"detail" text NOT NULL,
	"guide" text,
	"priority" text NOT NULL,
	"effort" text NOT NULL,
	"impact" double precision NOT NULL,
	"estimated_clicks" double precision,
	"phase" integer,
	"patterns" text[] NOT NULL,
	"status" text DEFAULT 'todo' NOT NULL,
	"completed_at" timestamp with time zone,
	"annotation_id" uuid,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyword_dictionaries" (
	"site_id" uuid PRIMARY KEY NOT NULL,
	"language" text,
	"stop_words" text[] DEFAULT '{}' NOT NULL,
	"protected_terms" text[] DEFAULT '{}' NOT NULL,
	"replacements" json DEFAULT '[]'::json NOT NULL
);
--> statement-breakpoint
CREATE TABLE "keyword_embeddings" (
	"site_id" uuid NOT NULL,
	"hash" text NOT NULL,
	"vector" "bytea" NOT NULL,
	CONSTRAINT "keyword_embeddings_site_id_hash_pk" PRIMARY KEY("site_id","hash")
);
--> statement-breakpoint
CREATE TABLE "keyword_groups" (
	"run_id" uuid NOT NULL,
	"ordinal" integer NOT NULL,
	"topic" integer NOT NULL,
	"mapping" text NOT NULL,
	"decision" text NOT NULL,
	"has_conflict" boolean NOT NULL,
	"content" json NOT NULL,
	"keywords" json NOT NULL,
	CONSTRAINT "keyword_groups_run_id_ordinal_pk" PRIMARY KEY("run_id","ordinal")
);
--> statement-breakpoint
CREATE TABLE "keyword_runs" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"site_id" uuid NOT NULL,
	"job_id" uuid NOT NULL,
	"format_version" integer NOT NULL,
	"summary" json NOT NULL,
	"topics" json NOT NULL,
	"communities" json NOT NULL,
	"roadmap" json NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "keyword_runs_jobId_unique" UNIQUE("job_id")
);
--> statement-breakpoint
ALTER TABLE "actions" ADD CONSTRAINT "actions_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "actions" ADD CONSTRAINT "actions_annotation_id_annotations_id_fk" FOREIGN KEY ("annotation_id") REFERENCES "public"."annotations"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyword_dictionaries" ADD CONSTRAINT "keyword_dictionaries_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyword_embeddings" ADD CONSTRAINT "keyword_embeddings_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyword_groups" ADD CONSTRAINT "keyword_groups_run_id_keyword_runs_id_fk" FOREIGN KEY ("run_id") REFERENCES "public"."keyword_runs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "keyword_runs" ADD CONSTRAINT "keyword_runs_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "actions_site_id_source_key_index" ON "actions" USING btree ("site_id","source","key");--> statement-breakpoint
CREATE INDEX "keyword_runs_site_id_created_at_index" ON "keyword_runs" USING btree ("site_id","created_at");