ALTER TABLE "billing_accounts" ADD COLUMN "interval" text;--> statement-breakpoint
ALTER TABLE "billing_accounts" ADD COLUMN "uncollected" text;--> statement-breakpoint
ALTER TABLE "billing_accounts" ADD COLUMN "kept_until" timestamp with time zone;