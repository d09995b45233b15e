// The synthetic population in the layouts of many statistical offices.
import {
  ALL,
  BOTH,
  ENGLISH,
  FIVES,
  type Layout,
  OLDEST,
  PICK,
  PLACES,
  SEXES,
  SINGLES,
  YEARS,
  count,
  english,
  grouped,
  long,
  named,
  plain,
  quoted,
  text,
} from "./published-population.js";

export const LAYOUTS: Record<string, Layout> = {
  "Eurostat, tab-separated": {
    name: "t.tsv",
    pick: ["NL", "2022"],
    content: text("\t", [
      ["freq,unit,age,sex,geo\\TIME_PERIOD", "2020 ", "2021 ", "2022 "],
      ...[ALL, ...SINGLES, undefined].flatMap((band) =>
        SEXES.flatMap((sex) =>
          ["NL", "DE"].map((geo, place) => [
            `A,NR,${band ? named("Y#", "Y_OPEN", "TOTAL")(band).replace(/^Y0$/, "Y_LT1") : "UNK"},${"MFT"[sex]},${geo}`,
            ": ",
            ...YEARS.map(
              (year) => `${band ? count(band, sex, place, year) : 0} ${year === 2022 ? "ep" : ""}`,
            ),
          ]),
        ),
      ),
    ]),
  },
  "SDMX-CSV with codes and names in one cell (ABS)": {
    pick: PICK,
    content: text(",", [
      [
        "DATAFLOW,MEASURE: Measure,SEX: Sex,AGE: Age,REGION: Region,FREQ: Frequency,TIME_PERIOD: Time Period,OBS_VALUE,UNIT_MEASURE: Unit of Measure,OBS_STATUS: Observation Status",
      ],
      ...long([ALL, ...FIVES], SEXES, ({ place, year, sex, band, value }) => [
        "XX:ERP(1.0)",
        "1: Estimated Resident Population",
        ["1: Males", "2: Females", "3: Persons"][sex],
        named("A#@: #-@", "#99: # and over", "TOT: All ages")(band),
        `${place + 1}: ${PLACES[place]}`,
        "A: Annual",
        year,
        value,
        "PSNS: Persons",
        year === 2022 ? "p" : "",
      ]),
    ]),
  },
  "a column of codes beside each of names (CSO)": {
    pick: PICK,
    content: text(
      ",",
      [
        [
          "STATISTIC",
          "Statistic Label",
          "TLIST(A1)",
          "CensusYear",
          "C01V01",
          "Sex",
          "C02V02",
          "Single Year of Age",
          "C03V03",
          "County",
          "UNIT",
          "VALUE",
        ],
        ...long([ALL, ...SINGLES], SEXES, ({ place, year, sex, band, value }) => [
          "FY1C01",
          "Population",
          year,
          year,
          "12-"[sex],
          ["Male", "Female", "Both sexes"][sex],
          named("0#", "650", "-")(band),
          named("# years", "# years and over", "All ages")(band),
          `0${place + 1}`,
          PLACES[place],
          "Number",
          value,
        ]),
      ].map(quoted),
    ),
  },
  "PxWeb, with years across (SCB)": {
    pick: PICK,
    content: text(",", [
      ['"Folkmängden efter region, ålder, kön och år"'],
      [],
      quoted(["region", "ålder", "kön", ...YEARS]),
      ...[0, 1].flatMap((place) =>
        SINGLES.flatMap((band) =>
          [0, 1].map((sex) => [
            ...quoted([
              `0${place + 1} ${PLACES[place]}`,
              named("# år", "#+ år")(band),
              ["män", "kvinnor"][sex],
            ]),
            ...YEARS.map((year) => count(band, sex, place, year)),
          ]),
        ),
      ),
    ]),
  },
  "PxWeb, with the year and the sex in one heading (Statistics Finland)": {
    pick: PICK,
    content: text(";", [
      [
        "Alue",
        "Ikä",
        ...YEARS.flatMap((year) => ["Yhteensä", "Miehet", "Naiset"].map((sex) => `${year} ${sex} Väestö`)),
      ],
      ...[0, 1].flatMap((place) =>
        [ALL, ...FIVES].map((band) => [
          PLACES[place],
          named("# - @", "# -", "Yhteensä")(band),
          ...YEARS.flatMap((year) => SEXES.map((sex) => count(band, sex, place, year))),
        ]),
      ),
    ]),
  },
  "labels that step down the page (Statistics Denmark)": {
    pick: PICK,
    content: text(
      ";",
      [
        [" ", " ", " ", ...YEARS],
        ...[0, 1].flatMap((place) => [
          [PLACES[place]],
          ...[0, 1].flatMap((sex) => [
            [" ", ["Mænd", "Kvinder"][sex]],
            ...FIVES.map((band) => [
              " ",
              " ",
              named("#-@ år", "# år og derover")(band),
              ...YEARS.map((year) => count(band, sex, place, year)),
            ]),
          ]),
        ]),
      ].map(quoted),
    ),
  },
  "StatLine (CBS)": {
    pick: PICK,
    content: text(
      ";",
      [
        [
          "Geslacht",
          "Leeftijd",
          "Burgerlijke staat",
          "Regio's",
          "Perioden",
          "Bevolking op 1 januari (aantal)",
        ],
        ...long([ALL, ...FIVES], SEXES, ({ place, year, sex, band, value }) => [
          ["Mannen", "Vrouwen", "Totaal mannen en vrouwen"][sex],
          band[1] < OLDEST
            ? `${band[0]} tot ${band[1] + 1} jaar`
            : named("", "# jaar of ouder", "Totaal leeftijd")(band),
          "Totaal burgerlijke staat",
          `${PLACES[place]} (PV)`,
          year,
          value,
        ]).flatMap((row) => [row, row.with(2, "Gehuwd").with(5, 17)]),
        ["Bron: synthetic"],
      ].map(quoted),
    ),
  },
  "points between thousands, and the value headed Total (INE)": {
    pick: PICK,
    content: text(";", [
      ["Provincias", "Edad (grupos quinquenales)", "Sexo", "Periodo", "Total"],
      ...long([ALL, ...FIVES], SEXES, ({ place, year, sex, band, value }) => [
        `0${place + 1} ${PLACES[place]}`,
        named("De # a @ años", "# y más años", "Todas las edades")(band),
        ["Hombres", "Mujeres", "Ambos sexos"][sex],
        `1 de enero de ${year}`,
        grouped(value, "."),
      ]),
    ]),
  },
  "ages as bare numbers, with 999 for all (ISTAT)": {
    pick: ["Northland"],
    content: text(";", [
      ['"Popolazione residente per età e sesso al 1° gennaio 2022"'],
      quoted([
        "Codice comune",
        "Comune",
        "Età",
        "Celibi",
        "Totale maschi",
        "Nubili",
        "Totale femmine",
        "Totale",
      ]),
      ...[0, 1].flatMap((place) =>
        [...SINGLES, ALL].map((band) => [
          `"00100${place}"`,
          PLACES[place],
          named("#", "#", "999")(band),
          11,
          count(band, 0, place),
          12,
          count(band, 1, place),
          count(band, BOTH, place),
        ]),
      ),
    ]),
  },
  "sexes over ages, with places down (INSEE)": {
    pick: ["Northland"],
    content: text(";", [
      ["Estimation de population au 1er janvier, par département, sexe et âge quinquennal"],
      ["Année 2022"],
      [],
      [
        "Départements",
        "",
        ...["Ensemble", "Hommes", "Femmes"].flatMap((sex) => [sex, ...FIVES.map(() => "")]),
      ],
      ["", "", ...SEXES.flatMap(() => [...FIVES, ALL].map(named("# à @ ans", "# ans et plus", "Total")))],
      ...[0, 1].map((place) => [
        `0${place + 1}`,
        PLACES[place],
        ...SEXES.flatMap((sex) => [...FIVES, ALL].map((band) => grouped(count(band, sex, place), "\u202f"))),
      ]),
      ["Source : synthetic"],
    ]),
  },
  "a year of birth beside each age (INSEE)": {
    content: text(";", [
      ["Année de naissance", "Âge révolu", "Nombre d'hommes", "Nombre de femmes", "Ensemble"],
      ...SINGLES.map((band) => [
        2021 - band[0],
        named("#", "# ou plus")(band),
        count(band, 0),
        count(band, 1),
        count(band),
      ]),
      ["", "Total", count(ALL, 0), count(ALL, 1), count(ALL)],
    ]),
  },
  "numbers that describe the bands (UN WPP)": {
    pick: PICK,
    content: text(",", [
      [
        "SortOrder,LocID,Notes,ISO3_code,LocTypeName,ParentID,Location,VarID,Variant,Time,MidPeriod,AgeGrp,AgeGrpStart,AgeGrpSpan,PopMale,PopFemale,PopTotal",
      ],
      ...long(FIVES, [0], ({ place, year, band }) => [
        place + 1,
        900 + place,
        "",
        ["NOL", "SOL"][place],
        "Country/Area",
        7,
        PLACES[place],
        2,
        "Medium",
        year,
        year + 0.5,
        plain(band),
        band[0],
        band[1] === OLDEST ? -1 : 5,
        ...[0, 1, BOTH].map((sex) => count(band, sex, place, year)),
      ]),
    ]),
  },
  "labels given once, under years and sexes (Stats NZ)": {
    pick: PICK,
    content: text(",", [
      ["Estimated resident population by age and sex"],
      ["", "Year", ...YEARS.flatMap((year) => [year, "", ""])],
      ["", "Sex", ...YEARS.flatMap(() => ["Total people", "Male", "Female"])],
      ["Area", "Age"],
      ...[0, 1].flatMap((place) =>
        [ALL, ...FIVES].map((band) => [
          band === ALL ? PLACES[place] : "",
          named("#-@ Years", "# Years and over", "Total all ages")(band),
          ...YEARS.flatMap((year) => SEXES.map((sex) => count(band, sex, place, year))),
        ]),
      ),
    ]),
  },
  "a heading in the figures' columns for each sex (ABS)": {
    pick: ["Northland"],
    content: text(",", [
      ["Age group (years)", ...PLACES],
      ...[0, 1, BOTH].flatMap((sex) => [
        ["", ["MALES", "FEMALES", "PERSONS"][sex], ""],
        ...[...FIVES, ALL].map((band) => [
          named("#–@", "# and over", "All ages")(band),
          count(band, sex, 0),
          count(band, sex, 1),
        ]),
      ]),
      ["(a) Synthetic figures."],
    ]),
  },
  ...Object.fromEntries(
    ["\u00a0".repeat(4), ""].map((indent) => [
      `B01001, ${indent ? "indented" : "without its indents"}`,
      {
        pick: ["Northland County"],
        content: text(
          ",",
          [
            [
              "Label (Grouping)",
              ...PLACES.flatMap((place) => [
                `${place} County, Upland!!Estimate`,
                `${place} County, Upland!!Margin of Error`,
              ]),
            ],
            ...[
              [ALL, BOTH] as const,
              ...[0, 1].flatMap((sex) => [ALL, ...FIVES].map((band) => [band, sex] as const)),
            ].map(([band, sex]) => [
              band === ALL
                ? `${sex === BOTH ? "" : indent}${ENGLISH[sex]}:`
                : indent +
                  indent +
                  english(band)
                    .replace("0 to 4 y", "Under 5 y")
                    .replace(/^(\d)Under 5/, "$10 to 4"),
              ...[0, 1].flatMap((place) => [grouped(count(band, sex, place), ","), "±120"]),
            ]),
          ].map(quoted),
        ),
      },
    ]),
  ),
  "codes over labels joined by !! (Census Bureau)": {
    pick: ["Northland"],
    content: text(
      ",",
      [
        [
          "GEO_ID",
          "NAME",
          ...[0, 1].flatMap((sex) => FIVES.flatMap((_, k) => [`B01001_${sex}${k}E`, `B01001_${sex}${k}M`])),
        ],
        [
          "Geography",
          "Geographic Area Name",
          ...[0, 1].flatMap((sex) =>
            FIVES.flatMap((band) =>
              ["Estimate", "Margin of Error"].map(
                (kind) => `${kind}!!Total:!!${ENGLISH[sex]}:!!${english(band)}`,
              ),
            ),
          ),
        ],
        ...[0, 1].map((place) => [
          `0400000US0${place}`,
          PLACES[place],
          ...[0, 1].flatMap((sex) => FIVES.flatMap((band) => [count(band, sex, place), 44])),
        ]),
      ].map(quoted),
    ),
  },
  "a block for each sex, under settings (Nomis)": {
    pick: ["Northland"],
    content: text(
      ",",
      SEXES.flatMap((sex) => [
        ["Population estimates by single year of age"],
        [],
        ["date", 2022],
        ["gender", ENGLISH[sex]],
        [],
        ["Age", ...PLACES],
        ...[ALL, ...SINGLES].map((band) => [
          named("Age #", "Aged #+", "All Ages")(band),
          count(band, sex, 0),
          count(band, sex, 1),
        ]),
        [],
      ]),
    ),
  },
  "a titled block for each sex, with ages across": {
    pick: ["Northland"],
    content: text(
      ",",
      [0, 1].flatMap((sex) => [
        [`Table ${sex + 1}: ${ENGLISH[sex]}s by single year of age in mid-2022`],
        ["Code", "Name", ...[ALL, ...SINGLES].map(named("#", "#+", "All ages"))],
        ...[0, 1].map((place) => [
          `E0600000${place}`,
          PLACES[place],
          ...[ALL, ...SINGLES].map((band) => count(band, sex, place)),
        ]),
        [],
      ]),
    ),
  },
  "sex and age in one heading": {
    pick: ["Northland"],
    content: text(",", [
      ["area", ...[0, 1].flatMap((sex) => FIVES.map((band) => `${ENGLISH[sex]}s aged ${plain(band)}`))],
      ...[0, 1].map((place) => [
        PLACES[place],
        ...[0, 1].flatMap((sex) => FIVES.map((band) => count(band, sex, place))),
      ]),
    ]),
  },
  "no header over the labels (Destatis)": {
    pick: ["31.12.2022"],
    content: text(";", [
      ["Tabelle: 00000-0000"],
      ["Bevölkerung: Stichtag, Altersjahre, Geschlecht", "", "", "", ""],
      ["", "", "Geschlecht", "Geschlecht", "Geschlecht"],
      ["", "", "männlich", "weiblich", "Insgesamt"],
      ...YEARS.flatMap((year) =>
        [...SINGLES, ALL].map((band) => [
          `31.12.${year}`,
          named("#-Jährige", "# Jahre und mehr", "Insgesamt")(band).replace(/^0-.*/, "unter 1 Jahr"),
          ...[0, 1, BOTH].map((sex) => count(band, sex, 0, year)),
        ]),
      ),
      ["__________"],
    ]),
  },
  "a full download, with vectors (Statistics Canada)": {
    pick: PICK,
    content: text(
      ",",
      [
        [
          "REF_DATE",
          "GEO",
          "DGUID",
          "Gender",
          "Age group",
          "UOM",
          "UOM_ID",
          "SCALAR_FACTOR",
          "SCALAR_ID",
          "VECTOR",
          "COORDINATE",
          "VALUE",
          "STATUS",
          "SYMBOL",
          "TERMINATED",
          "DECIMALS",
        ],
        ...long([ALL, ...FIVES, [18, OLDEST], [15, 64]], SEXES, ({ place, year, sex, band, value }) => [
          year,
          PLACES[place],
          `2021A000${place}`,
          ["Men+", "Women+", "Total - gender"][sex],
          english(band),
          "Persons",
          249,
          "units",
          0,
          `v${place}${sex}${band.join("")}`,
          `${place}.${sex}.${band[0]}`,
          value,
          "",
          "",
          "",
          0,
        ]),
      ].map(quoted),
    ),
  },
  "rows that are lists (Census API)": {
    name: "t.json",
    pick: ["Northland"],
    content: JSON.stringify([
      ["NAME", "POP", "SEX", "AGE", "state"],
      ...long(SINGLES, [0, 1], ({ place, year, sex, band, value }) =>
        year === 2022 ? [PLACES[place], value, ENGLISH[sex], band[0], `0${place}`].map(String) : [],
      ).filter(({ length }) => length > 0),
    ]),
  },
  "JSON-stat": {
    name: "t.json",
    pick: PICK,
    content: JSON.stringify({
      version: "2.0",
      class: "dataset",
      id: ["Region", "Tid", "Kjonn", "Alder"],
      size: [2, 2, 2, FIVES.length],
      dimension: {
        Region: {
          label: "region",
          category: { index: { "01": 0, "02": 1 }, label: { "01": PLACES[0], "02": PLACES[1] } },
        },
        Tid: { label: "år", category: { index: YEARS.map(String) } },
        Kjonn: { label: "kjønn", category: { index: ["2", "1"], label: { 2: "Menn", 1: "Kvinner" } } },
        Alder: {
          label: "alder",
          category: {
            index: FIVES.map(([from]) => `F${from}`),
            label: Object.fromEntries(
              FIVES.map((band) => [`F${band[0]}`, named("#-@ år", "# år eller eldre")(band)]),
            ),
          },
        },
      },
      value: long(FIVES, [0, 1], ({ value }) => [value]).flat(),
    }),
  },
};
