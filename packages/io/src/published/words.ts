// The words that statistical offices use, in lower case and without accents. Nothing else in the reader of
// published tables knows a language. A word that is missing here leads to a question, never to a guess.

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

export const MALE: ReadonlySet<string> = setOf(`male males men man boys mannlich manner mann homme hommes
  masculin hombre hombres varones masculino homens homem maschi maschio uomini mannen maend menn miehet karlar
  mezczyzni muzi moski ferfi barbati mehed vyrai viriesi erkek мужчины 男 男性 남자`);

export const FEMALE: ReadonlySet<string> = setOf(`female females women woman girls weiblich frauen frau femme
  femmes feminin mujer mujeres femenino feminino mulheres mulher femmine femmina donne vrouwen vrouw kvinnor
  kvinder kvinner naiset konur kobiety zeny zenske femei naised moterys sievietes kadın женщины 女 女性 여자`);

/** Initials that stand for men and women, in that order, where a table has both of a pair. */
export const SEX_INITIALS: readonly (readonly [string, string])[] = [
  ["m", "f"],
  ["m", "w"],
  ["m", "k"],
  ["m", "v"],
  ["h", "f"],
  ["h", "m"],
];

/** Words that say that nobody is left out. */
export const TOTAL: ReadonlySet<string> =
  setOf(`total totals tot all both overall whole insgesamt gesamt zusammen
  summe alle beide ensemble tous toutes deux ambos ambas todos todas totale tutti totaal totalt samtliga bada begge
  alt ialt yhteensa kaikki alls ogołem razem celkem spolu skupaj osszesen kokku toplam всего 総数 計 男女計`);

export const AGE: ReadonlySet<string> =
  setOf(`age ages aged agegrp agegroup ageband alter altersjahre altersgruppe
  altersgruppen altersklasse edad edades eta idade idades leeftijd leeftijden alder aldre aldrar ika aldur wiek vek
  возраст 年齢`);

export const SEX: ReadonlySet<string> =
  setOf(`sex sexes gender genders geschlecht geschlechter sexe genre sexo sexos
  sesso geslacht kon konen kjonn sukupuoli kyn płec pohlavi пол 性別`);

export const TIME: ReadonlySet<string> =
  setOf(`year time period date jahr stichtag zeit annee periode periodo ano
  anno perioden jaar ar tid vuosi rok quarter month tlist midperiod`);

/** Words for a number of people. */
export const COUNT: ReadonlySet<string> =
  setOf(`count counts number numbers n freq estimate estimates population pop
  persons person people residents inhabitants value values thousand thousands anzahl bevolkerung bevolkerungsstand
  personen einwohner wert nombre effectif personnes valeur poblacion personas valor populacao pessoas popolazione
  valore aantal bevolking antal folkmangd befolkning personer vaesto indhold`);

/** Words that add nothing to a heading such as "Selected age categories" or "All usual residents". */
export const FILLER: ReadonlySet<string> =
  setOf(`and of by the in at on or group groups grp band bands class classes
  category categories selected single five years usual resident obs observation und nach et de d des du les y las los
  e en och og i ja grupos groupe classe label grouping nacional national
  reference ref census mid last birthday`);

/** Headers of columns whose numbers name something rather than count it. */
export const IDENTIFIER: ReadonlySet<string> =
  setOf(`id code codes codice codigo cod fips geoid geo region state county
  tract place district area zip ags nuts sort order sortorder span start variant measure`);

/** Words in the header of a column of places. */
export const PLACE: ReadonlySet<string> =
  setOf(`geo geography geographic place location area region regions country state province county district
  municipality city town nuts land bundesland kreis gemeinde gebiet pays departement commune pais provincia municipio
  regione comune regio gemeente kommun kommune omrade`);

/** What else than age a table may have bands of. */
export const QUANTITIES: Readonly<Record<string, ReadonlySet<string>>> = {
  money:
    setOf(`income incomes earnings salary wage wages pay rent price turnover revenue einkommen nettoeinkommen
    revenu revenus salaire ingresos renta reddito inkomen inkomst`),
  hours: setOf(`hour hours hrs minutes stunden arbeitszeit heures horas ore uren`),
  size: setOf(
    `size hhsize employees members rooms bedrooms haushaltsgroße haushaltsgrosse taille tamano dimensione`,
  ),
  duration: setOf(`length duration tenure experience dauer wohndauer duree anciennete duracion`),
  distance: setOf(`distance km miles entfernung`),
};

/** The units of figures, other than people counted one by one. */
export const UNITS: Readonly<Record<string, ReadonlySet<string>>> = {
  thousands: setOf(
    `thousand thousands ths tsd tausend milliers miles milhares migliaia duizend tusental tusen`,
  ),
  millions: setOf(`million millions mio millionen millones milhoes milioni miljoen`),
  households: setOf(
    `household households haushalte privathaushalte menages hogares famiglie huishoudens hushall`,
  ),
  families: setOf(`families familien familles familias`),
  dwellings: setOf(`dwellings wohnungen logements viviendas woningen`),
};

/** Headers of columns that comment on a figure, and say nothing of whom it counts. */
export const REMARK: RegExp =
  /^(obs |conf |observation |confidentiality )(flag|status|comment)|\b(foot)?notes?$|^(flags?|symbols?|index|vector|coordinate|terminated|decimals|value q)$/;

/** Words beside the date on which a table was issued or fetched, which is not the date of its figures. */
export const ISSUED: RegExp =
  /©|\b(copyright|released?|published|publication|extracted|updated?|downloaded|retrieved|generated|stand:)/i;

/** Headers under which small whole numbers stand for bands, and not for years of age. */
export const GROUPED: RegExp = /gro?u?p|band|class|klasse|categor|code/i;

export const SHARE: RegExp =
  /\b(percent(age)?s?|per cent|pct|shares?|proportions?|prozent|anteil|pourcentage|porcentaje|percentuale|procent|andel)\b/;

/** Figures that are neither counts nor shares. */
export const STATISTIC: RegExp =
  /\b(margins? of error|moe|standard error|rse|cv|confidence|annotation|median[ae]?|(mean|average)(?! (annual )?population)|ratio|rates?|density|dichte|durchschnittsalter|moyen|per (\d+|sq|square|km)|sq km)\b/;

/** Labels for people whose age or sex is not known, and a survey's words for no answer. */
export const UNKNOWN: RegExp =
  /^(age )?(unk|unknown|not (stated|known|specified|reported)|unspecified|unbekannt|ohne angabe|inconnu|no consta|onbekend|okand|na|n a|dk|ref|dk ref|missing|refused|no answer|don t know( refused)?|prefer not to (say|answer))( age)?$/;

/** The start of a label whose people are among those of the label before it. */
export const OF_WHICH: RegExp = /^(of (which|whom)|darunter|dont|di cui|waarvan|varav) /;

/** The last band of a table whose ages end in different years for different places. */
export const OPEN_BAND: RegExp = /^(y open|open ended age class)$/;

/** A text's words, in the form of the lists above. "PopMale" and "pop_male" are both two words. */
export function wordsOf(text: string): string[] {
  const plain = text
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .toLowerCase()
    .replaceAll("æ", "ae")
    .replaceAll("ø", "o");
  return plain.match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
}

/** Whether a text has a word from one of the lists. */
export function mentions(text: string, ...lists: readonly ReadonlySet<string>[]): boolean {
  return wordsOf(text).some((word) => lists.some((list) => list.has(word)));
}

/** The year in a date such as "31.12.2019", "Mid-2022" or "2021Q3". */
export function yearIn(text: string): string | undefined {
  return /(?<![\d])(?:19|20)\d\d(?!\d)/.exec(text)?.[0];
}
