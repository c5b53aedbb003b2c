ALTER TABLE "sites" ADD COLUMN "country" text;--> statement-breakpoint
ALTER TABLE "sites" ADD COLUMN "learned_brand_terms" text[];--> statement-breakpoint
ALTER TABLE "sites" ADD COLUMN "is_brand_confirmed" boolean DEFAULT false NOT NULL;