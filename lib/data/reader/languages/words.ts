/** Words that stand in cells and preambles, separated by `|` and compared like column names. */
export const words = {
  total:
    'Total|Totals|Grand total|Sum|Summe|Gesamt|Gesamtsumme|Gesamtergebnis|Totaux|Total général|Totales|Total general|Totais|Total geral|Totale|Totaal|Suma|Razem|Итого|Всего|合計|総計|总计|合计|총계|합계',
  allUsers:
    'All Users|Alle Nutzer|Tous les utilisateurs|Todos los usuarios|Todos os usuários|Todos os utilizadores|Tutti gli utenti|Alle gebruikers|Wszyscy użytkownicy|Все пользователи|Tüm Kullanıcılar|すべてのユーザー|所有用户|모든 사용자',
  segment: 'Segment|Segmento|セグメント|세그먼트',
  searchType:
    'Search type|Suchtyp|Type de recherche|Tipo de búsqueda|Tipo de pesquisa|Tipo di ricerca|Zoektype|Typ wyszukiwania|Тип поиска|検索タイプ|搜索类型',
  web: 'Web|Webb|Internet|Sieć|Verkko|Nett|Веб|Веб-поиск|Интернет|Ιστός|ウェブ|网络|网页|網路|網頁|웹|เว็บ|वेब|الويب|ويب|אינטרנט',
  image:
    'Image|Images|Bild|Bilder|Imagen|Imágenes|Imagem|Immagine|Immagini|Afbeelding|Grafika|Obraz|Изображение|Картинки|画像|图片|이미지|Resim',
  video: 'Video|Videos|Wideo|Film|Видео|動画|视频|동영상',
  news: 'News|Nachrichten|Actualités|Noticias|Notizie|Nieuws|Wiadomości|Новости|ニュース|新闻|뉴스|Haberler',
  discover: 'Discover|Google Discover',
  googleNews: 'Google News',
  period: 'Date|Time range|Datum|Zeitraum|Période|Fecha|Periodo|Data|Дата|日付|期間|日期|날짜|Tarih',
  Mobile: 'Mobile|Mobil|Móviles|Móvil|Celular|Mobiel|Dispositivi mobili|Komórka|Мобильные|モバイル|移动设备|모바일',
  Desktop: 'Desktop|Computer|Ordinateur|Ordenador|Computador|Komputer|Masaüstü|ПК|PC|桌面|데스크톱',
  Tablet: 'Tablet|Tablette|Планшеты|タブレット|平板电脑|태블릿',
};

/** In a comparison's label: the period just before the other one, unless the label also speaks of a year. */
export const previousPeriod =
  /previous|\bprev\b|\bprior\b|\bbefore\b|vorher|vorperiode|précédent|anterior|precedent|vorige|poprzedni|предыдущ|前|이전|önceki/iu;
export const yearBefore = /year|\b(?:yoy|[lp]y)\b|jahr|année|\ban\b|año|\bano\b|anno|jaar|rok|год|年|년|yıl/iu;

/** Whose month and country names are understood. The runtime supplies the names themselves. */
export const locales =
  'en de fr es pt it nl pl ru uk tr sv da nb fi cs sk hu ro bg el id vi th ja zh zh-TW ko ar he hi'.split(' ');
