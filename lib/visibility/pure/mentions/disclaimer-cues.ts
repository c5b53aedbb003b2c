// Ways to say that nothing is known. In these patterns § stands for the name.
import { cue } from './prose';

const NOT = "(?:n't|‹not|‹cannot|‹never|‹unable to|‹failed to)";
const GAP = '[^§]{0,70}';
const KNOWLEDGE =
  '(?:information|info|data|details?|results?|records?|references?|mentions?|sources?|listings?|matches|hits|knowledge|familiarity|trace|sign|evidence|reviews|coverage|documentation|anything|nothing|much|enough)';
const CALLED = '(?:called|named|by the name(?: of)?|under the name|known as|matching)';
/** "X's prices" takes X itself as known. */
const NAME = `"?§(?!'s (?!(?:products|services|offerings|existence|business)›))`;
const ABOUT_IT = `[^§]{0,50}‹(?:about|on|for|of|to|regarding|concerning|with|mention\\w*|match\\w*|describ\\w+|discuss\\w+|cover\\w*|that|${CALLED}) (?:\\S+ ){0,4}${NAME}`;
const SEEKER = `(?:^\\W*(?:(?:sorry|unfortunately),? )?\\w*|‹(?:I|we|search\\w*|research|sources|results)›[^§]{0,40})`;
const FIND = '(?:find|found|locate|identify|verify|confirm|come across|encounter\\w*|uncover|discover)';
const ANYWHERE = '‹(?:search\\w*|results|sources?|training data|my data\\w*|knowledge|records|anywhere|online)›';

export const ENGLISH = cue(`
  ${SEEKER}${NOT} (?:\\w+ ){0,3}(?:${FIND}|see|turn up|return|yield|surface|have|know|provide|contain|include|offer|give you|tell you|say)› (?:\\S+ ){0,4}${KNOWLEDGE}›${ABOUT_IT}
  ${SEEKER}${NOT} (?:\\w+ ){0,3}${FIND} (?:(?:an?|any|the) (?:(?!for |in |on |to |from |with )\\S+ ){0,4}(?:(?<=(?:site|page|presence|profile|listing|match|entry|record|company|product|business) )(?:for|with the name) )?)?${NAME}(?!"? (?:to be|very|useful|easy|as|particularly|all that))
  ‹I›[^§]{0,20}${NOT} (?:\\w+ ){0,3}(?:know|sure|certain|confirm|verify|tell)› (?:(?:of |about )?${NAME}|(?:what|who|which) (?:\\S+ ){0,5}"?§"?(?: is| refers| does| you|\\W*$)|(?:whether|if|that) (?:\\S+ ){0,4}"?§"? (?:exists|is an? (?:real|actual|legit)))
  ‹(?:I|search\\w*)›[^§]{0,20}${NOT} (?:see|have|show) "?§${GAP}(?:${ANYWHERE}|mentioned|listed)
  ${NOT} (?:\\w+ ){0,4}(?:an?|any) ${GAP}${CALLED} "?§
  ‹no (?:\\S+ ){1,5}${CALLED} "?§
  (?:^\\W*|‹(?:found|find|have|see|is|are|was|were|returned|yielded|produced|up|shows?|contains?|be|unfortunately,|sorry,) |'s )(?:no|zero|(?:very )?little|insufficient) (?:\\S+ ){0,3}${KNOWLEDGE}›${ABOUT_IT}
  ‹there[^§]{0,12}${NOT} (?:\\S+ ){0,5}${KNOWLEDGE}›${ABOUT_IT}
  ‹nothing (?:\\S+ ){0,4}(?:about|on|for|regarding|called|named|mentions?|match\\w*|related to|refers to) (?:\\S+ ){0,4}${NAME}
  (?:^\\W*|‹I(?:'m| am|'ve| have)? ?(?:\\w+ )?)(?:${NOT} (?:\\w+ )?(?:familiar with|aware of|heard of|recogni[sz]e)|unfamiliar with|unaware of)›${GAP}${NAME}
  ‹(?:none of|neither)›${GAP}${ANYWHERE}${GAP}§
  ‹(?:results|sources|search)›[^§]{0,30}${NOT} (?:\\w+ )?(?:mention|include|contain|cover|show|list|reference|surface|return|turn up)›${GAP}${NAME}
  §"? (?:\\w+ )?\\w*${NOT} (?:(?:\\w+ to )?(?:be )?(?:appear|show up|come up|turn up|mentioned|listed|found|covered|feature|in)›${GAP}${ANYWHERE}|(?:\\w+ to )?exist›|ring (?:a|any) bell|be (?:found|verified|identified|located)|(?:familiar|known) to me|(?:appear|seem) to be an? (?:real|known|recogni[sz]ed|existing|established))
  §"? (?:\\w+ )?\\w*${NOT} (?:an?|one|something)›${GAP}‹I(?:'m|'ve| am| have| can| could| was able to)? (?:\\w+ )?(?:recogni[sz]e|know|familiar|aware|heard|find|verify|${KNOWLEDGE})
  §"? is (?:unknown|unfamiliar|new) to me|‹(?:unclear|not clear) (?:to me )?(?:what|who) "?§"? (?:is|refers)
  §"? (?:returned|returns|yielded|produced|turned up|brought up|gave|came (?:up|back)(?: with)?) (?:no (?:\\w+ )?${KNOWLEDGE}|nothing|zero|empty)
  ‹search\\w* ${GAP}§"? (?:\\w+ )?\\w*${NOT} (?:turn up|return|yield|find|produce|surface|bring up)
  ‹${KNOWLEDGE} (?:about|on|for|of|regarding) "?§"? (?:\\w+ )?\\w*(?:${NOT}|‹unavailable)
`);

/** The answer looked for something about the brand, good or bad, and so takes the brand itself as known. */
export const ENGLISH_ASPECT = cue(`
  ‹(?:bad|negative|wrong|complaints?|problems?|issues?|faults?|concerns?|red flags?|lawsuits?|breach\\w*|recalls?|scams?|outages?|better|cheaper|worse|than|pric\\w+|discounts?|downsides?|drawbacks?|reasons?|alternatives?|substitutes?|limits?)›[^§]*§
  ‹evidence that "?§"? (?!exists|is an? (?:real|actual))|‹nothing (?:\\w+ )?to (?!say|report|share|tell|show|go)|‹nothing (?:about|on) § (?:is|feels|seems|suggests|stands)
`);

/** In the first person, so the name's place in the clause does not matter. */
export const I_DO_NOT_KNOW = cue(`
  ‹(?:ich|mir)›.*‹(?:keine\\w*|nichts|nicht|nie)›.*‹(?:informationen|infos|angaben|ergebnisse|gefunden|finden|bekannt|vertraut|gehört)›|‹kenne›.*‹(?:nicht|kein)|‹(?:sagt mir|finde ich|weiß ich|ich finde|ich weiß)›.*nichts
  ‹je (?:ne |n')(?:\\S+ ){0,4}(?:trouv|connais|dispose|entendu|d'information|aucune)|‹ne me dit rien|‹m'est inconnu
  ‹(?:no|não) (?:me consta|(?:he |pude |he podido |logré |consegui |consigo |puedo )?(?:encontr(?:é|ado|ar|ei|o)|encuentro|conozco|hall[eé]|conheço|achei|reconozco)›|estoy familiarizado|(?:tengo|tenho|dispongo de|disponho de|cuento con|possuo) (?:\\S+ )?(?:informa|datos|dados|registro|constancia|conocimiento))|‹nunca (?:he oído|ouvi)|‹desconozco
  ‹non (?:ho (?:\\S+ )?(?:trovato|informazioni|mai sentito)|(?:sono riuscit.|riesco) a trovare|trovo|conosco|dispongo di)›
  ‹ik›.*‹(?:geen|niets|niet)›.*‹(?:informatie|vinden|gevonden|bekend)›|‹(?:ik ken|ken ik)›.*‹niet›
  ‹j[ae]g›.*‹(?:(?:inte|ikke) (?:hitta|finne|finde|hört|hørt)|(?:hittade|hittar|fant|fandt|finner|finder|känner|kjenner|kender) (?:\\S+ )?(?:inte|inge[nt]|inga|ikke|intet))
  ‹nie (?:znalazł[ae]m|znam|udało mi się znaleźć|(?:mam|posiadam) (?:\\S+ )?(?:informacji|danych))|‹ne(?:našel|našla|znám|podařilo se mi|mám (?:\\S+ )?informace)›
  ‹en (?:\\S+ )?(?:löytänyt|löydä|tunne)›|‹nem (?:találtam|találok|ismerem)›|‹nu (?:am (?:găsit|informații)|cunosc)
  ‹(?:bulamadım|bilgim yok|tanımıyorum|bilmiyorum|bilgiye (?:sahip değilim|ulaşamadım))|‹saya (?:\\S+ )?tidak (?:\\S+ )?(?:menemukan|memiliki informasi|mengenal|tahu)|tôi không (?:tìm thấy|có thông tin|biết)
  ‹не (?:нашёл|нашла|удалось найти|(?:смог|смогла|могу) найти|знаю|знаком|слышал|располагаю|знайшов|знайшла|вдалося знайти)›|‹мне›.*‹не ?извест|‹у мен[яе] (?:нет|немає)|‹δεν (?:βρήκα|γνωρίζω|έχω πληροφορίες|μπόρεσα να βρω)
  見つかりませんでした|見つけられません|見つけることができません|見当たりません|確認できませんでした|存じ(?:上げ)?ません|知りません
  我.{0,6}(?:(?:没有?|沒有?|未能?|无法|無法)(?:找到|查到|搜到|搜索到|听说|聽說)|[找查搜]不到|不太?(?:了解|熟悉|清楚|知道))
  찾지 못했|알지 못합|모르겠|들어본 적이? 없|ไม่รู้จัก|لم (?:أجد|أعثر|أتمكن|أسمع)|ليس لدي|لا (?:أعرف|أملك)|לא מצאתי|אין לי מידע|לא מכיר|मुझे.*नहीं (?:मिल|पता)|پیدا نکردم
`);

/** Impersonal, so it counts only where it is `ABOUT_NAME`: "X stores no data" is no disclaimer. */
export const NO_INFORMATION = cue(`
  ‹(?:keine\\w*|kein|aucune?s?|pas d'|pas de|no (?:hay|existe|se \\S+)|não (?:há|foi \\S+)|ning[uú]na?|nenhuma?|nessuna?|non ci sono|geen|ingen|inga|brak|nie ma|žádné|nincs|нет|немає|никак\\S+|tidak ada|không có) ?(?:\\S+ ){0,2}(?:informa|infos|angaben|ergebnisse|treffer|daten|r[eé]sulta|risultat|données|trace|mention|datos|dados|registro|gegevens|op[lp]+ysninger|uppgifter|danych|wyników|информаци|данных|сведений|інформаці|thông tin)
  ‹(?:nichts|nicht) (?:\\S+ )?(?:bekannt|gefunden|finden)|‹(?:информаци.|данных|сведений)›.*‹(?:нет|отсутству\\S+)›|‹не найден|‹ei löytynyt|‹bulunamadı|‹bulunmuyor|‹tidak ditemukan|không tìm thấy
  見つかりません|確認できません|情報[はがを].{0,8}(?:ありません|ございません|(?:い|おり)ません)|(?:わ|分)かりません
  (?:没有?|沒有?|未能?|无法|無法)(?:找到|查到|搜到|搜索到|检索到)|[找查搜]不到|(?:没有|沒有|暂无).{0,24}(?:信息|资料|資訊|資料)
  찾을 수 없|정보[가는를].{0,12}(?:없|않)|확인(?:할 수 없|되지 않)|ไม่พบ|ไม่มีข้อมูล|لا (?:توجد|تتوفر) (?:\\S+ ){0,2}معلومات|אין מידע|जानकारी.*नहीं
`);

export const ABOUT_NAME = cue(`
  ‹(?:zu[mr]?|über|namens|sur|concernant|pour|de|sobre|para|llamad.|chamad.|su|riguardo|per|over|voor|om|o|na temat|despre|об?|про|по|tentang|mengenai|về|عن|حول|על) (?:\\S+ ){0,2}"? ?§|(?:关于|關於|有关|有關|名为|เกี่ยวกับ|[找查搜]不?到|ไม่พบ).{0,8}§
  §"?(?:に関|につい|という|の情報|的.{0,4}(?:信息|资料|資訊)|에? [대관][한해]|이?라는| (?:서비스|회사|브랜드|제품)| hakkında| ile ilgili| के बारे)
`);

export const OTHER_ASPECT = cue(`
  ‹(?:negati|beschwerde|preis|schlecht|plainte|prix|tarif|queja|precio|preço|reclama|prezz|klacht|proble[mn]|besser|meilleur|mejor|melhor|miglior|жалоб|цен[аыу]›|плох|лучше)
  料金|価格|悪い|苦情|价格|负面|投诉|比§|가격|불만
`);

/** Repeats the question, or says what will be looked up. */
export const ECHO = cue(`
  ‹(?:I|let me|we)(?:'ll|'ve| will| have| tried| ran a| did a)? (?:\\w+ )?(?:search|look|check|research)(?:ed|ing)? (?:\\w+ ){0,2}(?:for|up|into)›${GAP}§
  ^\\W*(?:as for|regarding|about|you(?:'re)? (?:ask(?:ed|ing) about|mentioned)|(?:my|a|the) search for) "?§"?(?:,|\\.|:|$)
  §.{0,6}(?:調べ|検索し)|(?:搜索|查询)了.{0,4}§|‹(?:busqué|cherché|cercato|procurei|pesquisei|искал)›${GAP}§|§${GAP}‹gesucht›
`);

/** A disclaimer that points back at the name instead of repeating it. */
export const POINTS_BACK = cue(
  `
  ‹(?:th(?:is|at)|such an?|any such|the) (?:specific |particular )?(?:company|brand|product|name|tool|service|business|one)›|(?<=‹(?:about|on|of|with|find) )(?:it|them)›
`,
  'giu',
);

export const NOTHING_AT_ALL = cue(
  `${NOT} (?:\\w+ ){0,3}(?:find|locate|have) (?:any|much)|‹nothing›|‹no (?:\\w+ )?${KNOWLEDGE}›|came up empty|without (?:success|luck)`,
);

/** After a disclaimer, these go on about the name without saying anything of the brand. */
export const GUESSWORK = cue(`
  \\?$|‹(?:if|whether|possibl[ey]|perhaps|maybe|please|tell me|let me know|spell\\w+)›|§"? (?:may|might|could)›
  ‹(?:falls|wenn|könnte|möglicherweise|bitte|si|se|peut-être|puede|podría|quizás?|talvez|forse|als|jeśli|если|возможно)›|もし|可能性|かもしれ|ください|如果|可能|请|혹시|주시
`);
