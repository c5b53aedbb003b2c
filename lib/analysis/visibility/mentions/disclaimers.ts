// "I found nothing about X" names X and says nothing of it. In these patterns § stands for the name.
import type { LanguageGroup } from './language';
import { cue, type Surroundings } from './prose';

const NOT = "(?:n't|‹not|‹cannot|‹never|‹unable to|‹failed to)";
const GAP = '[^§]{0,70}';
const KNOWLEDGE =
  '(?:information|info|data|details?|results?|records?|references?|mentions?|sources?|listings?|matches|knowledge|trace|evidence|reviews|anything|nothing|much)';
const KIND = '(?:called|named|by the name(?: of)?|known as)';
const OWN = "§(?!'s)";

const ENGLISH = cue(`
  ‹(?:I|we|search\\w*)›[^§]{0,40}${NOT} (?:\\w+ ){0,3}(?:find|found|locate|identify|verify|confirm|see|turn up|return|surface|come across|have|know)›(?: (?:\\S+ ){0,4}${KNOWLEDGE}›${GAP}| (?:an?|any|the|that|whether|if|what|who|of|about) (?:(?!than)\\S+ ){0,4}| )"?${OWN}
  ${NOT} (?:\\w+ ){0,4}(?:an?|any) ${GAP}${KIND} "?§
  ‹no (?:\\S+ ){1,5}${KIND} "?§
  (?:^\\W*|‹(?:found|find|have|see|is|are|was|were|'s|returned|yielded|produced|up|shows?|be|unfortunately,|sorry,) )(?:no|zero|(?:very )?little|insufficient) (?:\\S+ ){0,3}${KNOWLEDGE}›${GAP}${OWN}
  ‹there${GAP}${NOT} (?:\\S+ ){0,5}${KNOWLEDGE}›${GAP}${OWN}
  ‹nothing (?:\\S+ ){0,4}(?:about|on|for|regarding|called|named|mentions?|match\\w*|related to) (?:\\S+ ){0,4}"?${OWN}
  ‹I(?:'m| am|'ve| have)? ?(?:\\w+ )?(?:${NOT} (?:\\w+ )?(?:familiar with|aware of|heard of|recogni[sz]e|sure wh\\w+|certain wh\\w+)|unfamiliar with|unaware of)›${GAP}${OWN}
  ‹(?:none of|neither)›${GAP}‹(?:mention|refer|includ|cover|list)\\w*${GAP}§
  ‹(?:results|sources|search)›[^§]{0,30}${NOT} (?:\\w+ )?(?:mention|include|contain|cover|show|list|reference)›${GAP}${OWN}
  §"? \\w*${NOT} (?:(?:appear|show up|come up|turn up|mentioned|listed|found|feature)›${GAP}‹(?:search\\w*|results|sources|data|knowledge|records)›|(?:\\w+ to )?exist›|ring a bell|be (?:found|verified|identified))
  §"? \\w*${NOT} (?:an?|one|something)›${GAP}‹I(?:'m|'ve| am| have| can| could)? (?:recogni[sz]e|know|familiar|aware|heard|find|verify|information)
  §"? is (?:unknown|unfamiliar|not known|not familiar) to me
  §"? (?:returned|yielded|produced|turned up|brought up|gave) (?:no›|nothing|zero)
  ‹${KNOWLEDGE} (?:about|on|for|regarding) "?§"? \\w*(?: ?${NOT}| unavailable)
`);

/** The answer looked for something about the brand, good or bad, and so takes the brand itself as known. */
const ENGLISH_ASPECT = cue(`
  ‹(?:bad|negative|wrong|complaints?|problems?|issues?|faults?|concerns?|red flags?|lawsuits?|breach\\w*|recalls?|scams?|better|cheaper|worse|than|pric\\w+|discounts?|downsides?|reasons?|evidence that)›[^§]*§
  ‹nothing (?:about|on) § (?:is|feels|seems|suggests|stands)
`);

const ELSEWHERE = cue(`
  ‹(?:keine\\w*|nichts) (?:\\S+ ){0,3}(?:informationen|infos|angaben|ergebnisse|treffer|daten|hinweise|gefunden|finden|bekannt)|‹nicht (?:\\S+ )?(?:bekannt|gefunden|finden|vertraut)|‹kenne›.*‹(?:nicht|kein)|‹nie›.*gehört|‹sagt mir›.*nichts|‹(?:finde|weiß) ich›.*nichts
  ‹aucune?s? (?:\\S+ )?(?:information|résultat|donnée|trace|mention|source|renseignement)|‹(?:pas|rien) (?:pu )?trouv|‹ne (?:connais|trouve|dispose) |‹pas d'information|jamais entendu
  ‹no (?:\\S+ ){0,2}(?:encontr|encuentro|conozco|hall[eé]|conheço|achei|ouvi falar)|‹(?:no|não) (?:tengo|tenho|hay|há|dispongo de|disponho de|cuento con) (?:\\S+ )?(?:informa|datos|dados|resultados|registro|constancia)|‹nunca (?:he oído|ouvi)|‹(?:ninguna|nenhuma) informa
  ‹non (?:\\S+ ){0,3}(?:trovato|trovare|trovo|conosco|informazioni|mai sentito)›|‹nessuna informazione
  ‹geen (?:\\S+ )?(?:informatie|resultaten|gegevens)|‹niets›.*(?:vinden|gevonden)|‹ken›.*‹niet›|‹niet (?:bekend met|vinden|gevonden)
  ‹(?:ingen|inga|ikke|inte) (?:\\S+ ){0,2}(?:informa[ts]|oplysninger|opplysninger|uppgifter|resultat)|‹(?:hittade|hittar|fant|fandt|känner|kjenner|kender) (?:\\S+ )?(?:inte|inget|ikke|intet)
  ‹nie (?:znalazł|znam|udało mi się znaleźć|mam (?:\\S+ )?(?:informacji|danych))|‹brak (?:informacji|danych|wyników)|‹ne(?:našel|našla|znám)|‹žádné informace
  ‹en (?:löytänyt|tunne)|‹ei löytynyt|‹nem (?:találtam|ismerem)|‹nincs információ|‹nu am (?:găsit|informații)
  ‹(?:bulamadım|bulunamadı|bilgim yok|bilgiye (?:sahip değilim|ulaşamadım))|‹tidak (?:\\S+ )?(?:menemukan|ditemukan|memiliki informasi|ada informasi)|không (?:tìm thấy|có thông tin)
  ‹не (?:наш[её]л|нашла|найден|удалось найти|смог\\S* найти|знаю|знаком|слышал|располагаю|знайш|вдалося знайти)|‹(?:нет|немає) (?:\\S+ )?(?:информаци|данных|сведений|інформаці)|‹(?:информации|данных|сведений)›.*‹нет›|‹δεν (?:βρήκα|γνωρίζω|έχω πληροφορίες)
  見つかりません|見つかりませんでした|見つけられ|見つけることができません|見当たりません|確認できません|存じ(?:上げ)?ません|知りません|情報[はがを].{0,8}(?:ありません|ございません|(?:い|おり)ません)
  (?:没有?|沒有?|未能?|无法|無法)(?:找到|查到|搜到|搜索到|检索到|听说|聽說)|[找查搜]不到|我.{0,4}不(?:了解|熟悉|清楚|知道)|(?:没有|沒有|暂无)(?:关于|關於|有关).{0,20}(?:信息|资料|資訊|資料)
  찾(?:을 수 없|지 못)|정보[가는를].{0,8}(?:없|않)|알지 못|들어본 적이? 없|확인(?:할 수 없|되지 않)|ไม่พบ|ไม่มีข้อมูล|ไม่รู้จัก
  لم (?:أجد|أعثر|أتمكن|أسمع)|لا (?:توجد|تتوفر|أملك) (?:\\S+ ){0,2}معلومات|ليس لدي|لا أعرف|לא מצאתי|אין לי מידע|לא מכיר|जानकारी नहीं|नहीं मिल[ाी]|پیدا نکردم
`);

const ELSEWHERE_ASPECT = cue(`
  ‹(?:negati|beschwerde|preis|plainte|prix|tarif|queja|precio|preço|reclama|prezz|klacht|proble[mn]|besser|meilleur|mejor|melhor|жалоб|цен[аыу]›|плох)
  料金|価格|悪い|苦情|价格|负面|投诉|比§|가격|불만
`);

/** Repeats the question, or says what will be looked up. */
const ECHO = cue(`
  ‹(?:I|let me|we)(?:'ll|'ve| will| have| tried)? (?:\\w+ )?(?:search|look|check|research)(?:ed|ing)? (?:the web |online )?(?:for|up|into)›${GAP}§
  ^\\W*(?:as for|regarding|you(?:'re)? ask(?:ed|ing) about|(?:my|a|the) search for) "?§"?(?:,|\\.|$)
  §.{0,6}(?:調べ|検索し)|(?:搜索|查询)了.{0,4}§|‹(?:busqué|cherché|cercato|procurei|pesquisei|искал)›${GAP}§|§${GAP}‹gesucht›
`);

const NOTHING_AT_ALL = cue(
  `${NOT} (?:\\w+ ){0,3}(?:find|locate|have) (?:any|much)|‹nothing›|‹no (?:\\w+ )?${KNOWLEDGE}›|came up empty`,
);

/** After a disclaimer, these go on about the name without saying anything of the brand. */
const GUESSWORK = cue(`
  \\?$|‹(?:if|whether|may|might|could|possibl[ey]|perhaps|maybe|please|try|check\\w*|visit\\w*|contact\\w*|tell me|let me know|spell\\w+|verify|search\\w*)›
  ‹(?:falls|wenn|könnte|möglicherweise|si|se|peut-être|puede|podría|quizás?|talvez|forse|als|jeśli|если|возможно)›|もし|可能性|かもしれ|ください|如果|可能|请|혹시|주시
`);

const CONTRAST = cue(
  `;|‹(?:but|however|although|though|while|whereas|so|aber|jedoch|mais|pero|mas|ma|maar|men|ale|но|однако)›|ですが|ましたが|でしたが|ませんが|但是?|不过|지만`,
  'giu',
);
const GOES_ON_TO_DESCRIBE = cue(
  `^[^§]{0,60}‹but (?:it|they|its|their)(?:'s|'re| is| are| has| have| offers?| sells?)›(?! (?:possible|likely|not|worth))`,
);

export type Stance = 'says' | 'guesses' | 'echoes' | 'disclaims';

/** What the clause around a name does with it. */
export function stanceOf({ before, after, lineAfter }: Surroundings, language: LanguageGroup): Stance {
  const clause = `${before.split(CONTRAST).at(-1)}§${after.split(CONTRAST)[0]}`
    .replace(/[“”«»„「」]/g, '"')
    .replace(/'§'/, '"§"');
  const disclaims = (text: string): boolean =>
    (ENGLISH.test(text) && !ENGLISH_ASPECT.test(text)) || (ELSEWHERE.test(text) && !ELSEWHERE_ASPECT.test(text));
  if (disclaims(clause)) return GOES_ON_TO_DESCRIBE.test(after) ? 'says' : 'disclaims';
  if (ECHO.test(clause) || /^\W*(?:as for|regarding) §/i.test(clause)) {
    const foundNothing = (language === 'english' ? NOTHING_AT_ALL : ELSEWHERE).test(lineAfter);
    return foundNothing ? 'disclaims' : 'echoes';
  }
  return GUESSWORK.test(`${before}§${after}`) ? 'guesses' : 'says';
}
