-- A leading "!" or "re:" was literal text. Escaping it keeps the meaning, since patterns are percent-decoded.
CREATE FUNCTION pg_temp.kept_literal(patterns text[]) RETURNS text[] LANGUAGE sql AS $$
  SELECT ARRAY(
    SELECT regexp_replace(regexp_replace(pattern, '^!', '%21'), '^re:', 're%3A')
    FROM unnest(patterns) WITH ORDINALITY AS listed(pattern, place) ORDER BY place
  )
$$;--> statement-breakpoint
UPDATE "clusters" SET "patterns" = pg_temp.kept_literal("patterns") WHERE "patterns" <> pg_temp.kept_literal("patterns");--> statement-breakpoint
UPDATE "annotations" SET "patterns" = pg_temp.kept_literal("patterns") WHERE "patterns" <> pg_temp.kept_literal("patterns");--> statement-breakpoint
UPDATE "actions" SET "patterns" = pg_temp.kept_literal("patterns") WHERE "patterns" <> pg_temp.kept_literal("patterns");--> statement-breakpoint
UPDATE "sites" SET "vanity_filters" = pg_temp.kept_literal("vanity_filters") WHERE "vanity_filters" <> pg_temp.kept_literal("vanity_filters");--> statement-breakpoint
-- A snapshot is edited as text, so that every other byte of it stays as it is.
CREATE FUNCTION pg_temp.kept_literal_in(report text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  field text[];
  patterns text[];
BEGIN
  FOR field IN SELECT regexp_matches(report, '("(?:patterns|vanityFilters)":)(\[(?:"(?:[^"\\]|\\.)*",?)*\])', 'g') LOOP
    CONTINUE WHEN field[2] !~ '"(!|re:)';
    patterns := ARRAY(SELECT json_array_elements_text(field[2]::json));
    report := replace(report, field[1] || field[2], field[1] || to_json(pg_temp.kept_literal(patterns))::text);
  END LOOP;
  RETURN report;
END
$$;--> statement-breakpoint
UPDATE "snapshots" SET "report" = pg_temp.kept_literal_in("report"::text)::json WHERE "report"::text ~ '"(!|re:)';--> statement-breakpoint
DROP FUNCTION pg_temp.kept_literal_in, pg_temp.kept_literal;
