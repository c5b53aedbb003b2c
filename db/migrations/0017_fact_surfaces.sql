ALTER TABLE "slices" ADD COLUMN "provider" text DEFAULT 'google' NOT NULL;--> statement-breakpoint
ALTER TABLE "slices" ADD COLUMN "search_type" text;--> statement-breakpoint
UPDATE "slices" SET "search_type" = 'web' WHERE "dataset" LIKE 'search%';--> statement-breakpoint
-- Bing Webmaster Tools names its downloads. A slice is Bing's if every table that could have written it has such a name.
UPDATE "slices" SET "provider" = 'bing'
FROM "imports"
WHERE "imports"."id" = "slices"."import_id" AND "slices"."dataset" LIKE 'search%' AND (
  SELECT bool_and(entry ->> 'file' ~* '(PageTrafficReport|KeywordReport|SearchPerformanceOverview|(Country|Device)Report)[^/]*$')
  FROM jsonb_array_elements("imports"."summary" -> 'tables') AS entry
  WHERE entry -> 'storedAs' @> to_jsonb("slices"."dataset")
    AND (entry ->> 'start')::date <= "slices"."start" AND (entry ->> 'end')::date >= "slices"."end"
);--> statement-breakpoint
UPDATE "slices" SET "notes" = replace("notes"::text, 'Search Console', 'Bing Webmaster Tools')::jsonb
WHERE "provider" = 'bing';--> statement-breakpoint
-- Other search types were stored as a filter, in the language of the export.
WITH parts AS (
  SELECT "site_key", "id", "import_id", place, part,
    substring(part FROM '(?i)^(?:Search type|Suchtyp|Type de recherche|Tipo de búsqueda|Tipo de pesquisa|Tipo di ricerca|Zoektype|Typ wyszukiwania|Тип поиска|検索タイプ|搜索类型): (.+)$') AS named
  FROM "slices", unnest(string_to_array("filter", '; ')) WITH ORDINALITY AS split (part, place)
  WHERE "dataset" LIKE 'search%' AND "basis" = 'filtered'
), typed AS (
  SELECT "site_key", "id", "import_id",
    (array_agg(named ORDER BY place) FILTER (WHERE named IS NOT NULL))[1] AS named,
    coalesce(string_agg(part, '; ' ORDER BY place) FILTER (WHERE named IS NULL), '') AS rest
  FROM parts GROUP BY "site_key", "id", "import_id"
)
UPDATE "slices" SET
  "search_type" = CASE
    -- Of the two, only Google News is split by device.
    WHEN named = 'Discover or News' AND EXISTS (
      SELECT FROM "slices" AS sibling
      WHERE sibling."site_key" = typed."site_key" AND sibling."import_id" = typed."import_id" AND sibling."dataset" = 'searchDevices'
    ) THEN 'googleNews'
    WHEN named ~* 'discover' THEN 'discover'
    WHEN named ~* '^google.?news' THEN 'googleNews'
    WHEN named ~* '^(news|nachrichten|actualit|not[ií]cias|notizie|nieuws|wiadomo|Новости|ニュース|新闻)' THEN 'news'
    WHEN named ~* '^(imag|immagin|bild|afbeelding|grafika|obraz|Изображени|Картинки|画像|图片)' THEN 'image'
    WHEN named ~* '^(v[ií]d[eé]o|wideo|film|Видео|動画|视频)' THEN 'video'
    ELSE 'other'
  END,
  "filter" = rest,
  "basis" = CASE WHEN rest <> '' THEN 'filtered' WHEN "notes" @> '[{"code": "lower_bound"}]' THEN 'summed' ELSE 'whole' END,
  "notes" = CASE WHEN rest <> '' THEN "notes" ELSE jsonb_path_query_array("notes", '$[*] ? (@.code != "filtered")') END
FROM typed
WHERE typed."site_key" = "slices"."site_key" AND typed."id" = "slices"."id" AND named IS NOT NULL;
