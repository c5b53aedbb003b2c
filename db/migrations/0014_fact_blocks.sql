CREATE TABLE "fact_blocks" (
	"site_key" integer NOT NULL,
	"slice_id" integer NOT NULL,
	"part" integer NOT NULL,
	"row_count" integer NOT NULL,
	"first_page" integer NOT NULL,
	"last_page" integer NOT NULL,
	"first_term" integer NOT NULL,
	"last_term" integer NOT NULL,
	"data" "bytea" NOT NULL,
	CONSTRAINT "fact_blocks_site_key_slice_id_part_pk" PRIMARY KEY("site_key","slice_id","part")
);
--> statement-breakpoint
CREATE TABLE "prepared_sums" (
	"site_id" uuid NOT NULL,
	"name" text NOT NULL,
	"inputs" text NOT NULL,
	"value" json NOT NULL,
	CONSTRAINT "prepared_sums_site_id_name_pk" PRIMARY KEY("site_id","name")
);
--> statement-breakpoint
ALTER TABLE "slices" DROP CONSTRAINT "slices_site_key_sites_key_fk";
--> statement-breakpoint
ALTER TABLE "fact_blocks" ADD CONSTRAINT "fact_blocks_site_key_slice_id_slices_site_key_id_fk" FOREIGN KEY ("site_key","slice_id") REFERENCES "public"."slices"("site_key","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "prepared_sums" ADD CONSTRAINT "prepared_sums_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "slices" ADD CONSTRAINT "slices_site_key_sites_key_fk" FOREIGN KEY ("site_key") REFERENCES "public"."sites"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
-- Already packed, or read so often that unpacking would cost more than the space.
ALTER TABLE "fact_blocks" ALTER COLUMN "data" SET STORAGE EXTERNAL;--> statement-breakpoint
ALTER TABLE "prepared_sums" ALTER COLUMN "value" SET STORAGE EXTERNAL;--> statement-breakpoint
-- Plain rows become blocks whose six columns are all little-endian doubles.
CREATE FUNCTION pg_temp.packed(numbers float8[]) RETURNS bytea LANGUAGE sql AS $$
  SELECT string_agg(
    substr(b, 8, 1) || substr(b, 7, 1) || substr(b, 6, 1) || substr(b, 5, 1) || substr(b, 4, 1) || substr(b, 3, 1) || substr(b, 2, 1) || substr(b, 1, 1),
    '' ORDER BY place)
  FROM unnest(numbers) WITH ORDINALITY AS given(number, place), float8send(coalesce(number, 'NaN')) AS b
$$;--> statement-breakpoint
INSERT INTO "fact_blocks" (site_key, slice_id, part, row_count, first_page, last_page, first_term, last_term, data)
SELECT site_key, slice_id, place / 4096, count(*), min(page), max(page), min(term), max(term),
  '\x0808080808080000'::bytea
    || pg_temp.packed(array_agg(page::float8 ORDER BY place)) || pg_temp.packed(array_agg(term::float8 ORDER BY place))
    || pg_temp.packed(array_agg(a ORDER BY place)) || pg_temp.packed(array_agg(b ORDER BY place))
    || pg_temp.packed(array_agg(c ORDER BY place)) || pg_temp.packed(array_agg(d ORDER BY place))
FROM (
  SELECT *, row_number() OVER (PARTITION BY site_key, slice_id ORDER BY page, term) - 1 AS place
  FROM (
    SELECT site_key, slice_id, coalesce(page_id, 0) AS page, coalesce(term_id, 0) AS term, clicks::float8 AS a, impressions::float8 AS b,
      coalesce(position * impressions, 0) AS c, CASE WHEN position IS NULL THEN 0 ELSE coalesce(impressions, 0) END::float8 AS d
    FROM "search_facts"
    UNION ALL
    SELECT site_key, slice_id, coalesce(page_id, 0), coalesce(term_id, 0), views, sessions, engaged_sessions, key_events
    FROM "analytics_facts"
  ) facts
) numbered
GROUP BY 1, 2, 3;
