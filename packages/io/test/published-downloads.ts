// The synthetic population as offices' databases export it, with their codes, settings and extra columns.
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

const GERMAN = ["männlich", "weiblich", "Insgesamt"];
const percent = (part: number, whole: number) => ((100 * part) / whole).toFixed(1);

export const DOWNLOADS: Record<string, Layout> = {
  "Eurostat, tab-separated, with overlapping bands and the old header": {
    name: "t.tsv",
    pick: ["MT", "2022"],
    content: text("\t", [
      ["unit,sex,age,geo\\time", "2022 ", "2021 "],
      ...["NR", "PC"].flatMap((unit) =>
        SEXES.flatMap((sex) =>
          [ALL, ...FIVES, [75, OLDEST] as const].flatMap((band) =>
            ["MT", "EU27_2020"].map((geo, place) => [
              `${unit},${"MFT"[sex]},${named("Y#-@", "Y_GE#", "TOTAL")(band).replace("Y0-4", "Y_LT5")},${geo}`,
              ...[2022, 2021].map(
                (year) =>
                  `${unit === "NR" ? count(band, sex, place, year) : percent(count(band, sex, place, year), count(ALL, sex, place, year))} ${place ? "bep" : ""}`,
              ),
            ]),
          ),
        ),
      ),
    ]),
  },
  "SDMX-CSV with codes only (Eurostat)": {
    pick: ["FR", "2022"],
    content: text(",", [
      ["DATAFLOW,LAST UPDATE,freq,unit,age,sex,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG,CONF_STATUS"],
      ...long([ALL, ...FIVES], SEXES, ({ place, year, sex, band, value }) => [
        "ESTAT:DEMO(1.0),14/02/25 23:00:00,A,NR",
        named("Y#-@", "Y_GE#", "TOTAL")(band).replace("Y0-4", "Y_LT5"),
        "MFT"[sex],
        ["FR", "DE"][place],
        year,
        value,
        year === 2022 ? "p" : "",
        "",
      ]),
    ]),
  },
  "SDMX-CSV with the standard's own codes (OECD)": {
    pick: ["NOL", "2022"],
    content: text(",", [
      [
        "DATAFLOW,REF_AREA,MEASURE,UNIT_MEASURE,SEX,AGE,TIME_HORIZ,TIME_PERIOD,OBS_VALUE,OBS_STATUS,UNIT_MULT,DECIMALS",
      ],
      ...long([ALL, ...FIVES], SEXES, ({ place, year, sex, band, value }) => [
        "XX:DF(1.0)",
        ["NOL", "SOL"][place],
        "POP,PS",
        ["M", "F", "_T"][sex],
        named("Y#T@", "Y_GE#", "_T")(band).replace("Y0T4", "Y_LE4"),
        "H",
        year,
        value,
        "A",
        0,
        0,
      ]),
    ]),
  },
  "settings above each block, and flags beside each year (Eurostat)": {
    pick: PICK,
    content: text(
      ",",
      [0, 1].flatMap((sex) =>
        FIVES.flatMap((band) => [
          ["Data extracted on 03/05/2024 10:00:00 from [ESTAT]"],
          ["Dataset:", "Population by age group and sex"],
          ["Last updated:", "14/02/2024 23:00"],
          [],
          ["Time frequency", "", "Annual"],
          ["Sex", "", `${ENGLISH[sex]}s`],
          ["Age class", "", named("From # to @ years", "# years or over")(band)],
          [],
          ["TIME", 2021, "", 2022, ""],
          ["GEO (Labels)"],
          ...[0, 1].map((place) => [
            PLACES[place],
            count(band, sex, place, 2021),
            "",
            count(band, sex, place),
            "p",
          ]),
          [],
          ["Special value"],
          [":", "not available"],
          [],
        ]),
      ),
    ),
  },
  "a flat file, with each variable's name in a column (Destatis)": {
    pick: PICK,
    content: text(";", [
      [
        "statistics_code;statistics_label;time_code;time_label;time",
        ...[1, 2, 3].map((k) =>
          ["code", "label", "attribute_code", "attribute_label"]
            .map((part) => `${k}_variable_${part}`)
            .join(";"),
        ),
        "value;value_unit;value_variable_code;value_variable_label;value_q",
      ],
      ...long([...SINGLES, ALL], SEXES, ({ place, year, sex, band, value }) => [
        "00000;Fortschreibung;STAG;Stichtag",
        `${year}-12-31`,
        "DLAND;Bundesländer",
        `0${place + 1}`,
        PLACES[place],
        "GES;Geschlecht",
        ["GESM", "GESW", ""][sex],
        GERMAN[sex],
        "ALT013;Altersjahre",
        named("ALT#", "ALT#UM")(band),
        named("#-Jährige", "# Jahre und mehr", "Insgesamt")(band).replace(/^0-.*/, "unter 1 Jahr"),
        value,
        "Anzahl;BEVSTD;Bevölkerungsstand;e",
      ]),
    ]),
  },
  "nationalities over sexes, and dates as headings (Destatis)": {
    pick: ["2022"],
    content: text(";", [
      ["Tabelle: 00000-0000"],
      ["", ...["Deutsche", "Ausländer", "Insgesamt"].flatMap((each) => [each, each, each])],
      ["", ...GERMAN, ...GERMAN, ...GERMAN],
      ...YEARS.flatMap((year) => [
        [`31.12.${year}`],
        ...[...FIVES, ALL].map((band) => [
          band[1] < OLDEST
            ? `${band[0]} bis unter ${band[1] + 1} Jahre`
            : named("", "# Jahre und mehr", "Insgesamt")(band),
          ...[0, 1, BOTH].map((sex) => count(band, sex, 0, year) - 9),
          9,
          9,
          18,
          ...[0, 1, BOTH].map((sex) => count(band, sex, 0, year)),
        ]),
      ]),
    ]),
  },
  "a code before each category, and no totals (ONS census)": {
    pick: ["Northland"],
    content: text(",", [
      [
        "Regions Code,Regions,Sex (2 categories) Code,Sex (2 categories),Age (101 categories) Code,Age (101 categories),Observation",
      ],
      ...[0, 1].flatMap((place) =>
        [1, 0].flatMap((sex) =>
          SINGLES.map((band) => [
            `E1200000${place}`,
            PLACES[place],
            2 - sex,
            ENGLISH[sex],
            band[0],
            named("Aged # years", "Aged # years and over")(band).replace("Aged 0 years", "Aged under 1 year"),
            count(band, sex, place),
          ]),
        ),
      ),
    ]),
  },
  "a count and a percentage under each place (Nomis)": {
    pick: ["Northland"],
    content: text(
      ",",
      [0, 1]
        .flatMap((sex) => [
          ["TS000 - Sex by age"],
          ["Copyright Reserved [from Nomis on 3 May 2024]"],
          [],
          ["Date       :", 2022],
          ["Sex        :", ENGLISH[sex]],
          [],
          ["Age", `gor:${PLACES[0]}`, "", `gor:${PLACES[1]}`, ""],
          ["", "number", "%", "number", "%"],
          ...[ALL, ...FIVES].map((band) => [
            english(band),
            ...[0, 1].flatMap((place) => [
              count(band, sex, place),
              percent(count(band, sex, place), count(ALL, sex, place)),
            ]),
          ]),
          [],
        ])
        .map(quoted),
    ),
  },
  "short headings with the sex last (ABS)": {
    pick: ["LGA1"],
    content: text(",", [
      [
        "LGA_CODE_2021",
        ...[ALL, ...FIVES].flatMap((band) =>
          [0, 1, BOTH].map((sex) => `${named("Age_#_@_yr", "Age_#ov", "Tot_P")(band)}_${"MFP"[sex]}`),
        ),
      ],
      ...[0, 1].map((place) => [
        `LGA${place + 1}`,
        ...[ALL, ...FIVES].flatMap((band) => [0, 1, BOTH].map((sex) => count(band, sex, place))),
      ]),
    ]),
  },
  "short headings with the sex first": {
    pick: ["Northland"],
    content: text(",", [
      [
        "Area name",
        "Total",
        ...[1, 0].flatMap((sex) => SINGLES.map((band) => `${"MF"[sex]}${named("#", "#+")(band)}`)),
      ],
      ...[0, 1].map((place) => [
        PLACES[place],
        count(ALL, BOTH, place),
        ...[1, 0].flatMap((sex) => SINGLES.map((band) => count(band, sex, place))),
      ]),
    ]),
  },
  "a census profile, with a symbol beside each count (Statistics Canada)": {
    pick: ["Northland"],
    content: text(",", [
      [
        "CENSUS_YEAR,DGUID,GEO_LEVEL,GEO_NAME,TNR_SF,CHARACTERISTIC_ID,CHARACTERISTIC_NAME,CHARACTERISTIC_NOTE,C1_COUNT_TOTAL,SYMBOL,C2_COUNT_MEN+,SYMBOL,C3_COUNT_WOMEN+,SYMBOL,C10_RATE_TOTAL,SYMBOL",
      ],
      ...[0, 1].flatMap((place) =>
        [
          ALL,
          [0, 14] as const,
          ...FIVES.slice(0, 3),
          [15, 64] as const,
          ...FIVES.slice(3, 13),
          [65, OLDEST] as const,
          ...FIVES.slice(13),
        ].map((band, k) => [
          2021,
          `2021A000${place}`,
          "Province",
          PLACES[place],
          3.1 + place,
          k + 8,
          band === ALL
            ? "Total - Age groups of the population - 100% data"
            : `${FIVES.includes(band) ? "    " : "  "}${english(band)}`,
          k ? "" : 1,
          ...SEXES.flatMap((sex) => [count(band, sex, place), ""]),
          percent(count(band, BOTH, place), count(ALL, BOTH, place)),
          "",
        ]),
      ),
    ]),
  },
  "a census table, with the dimension in each heading (Statistics Canada)": {
    pick: ["Northland"],
    content: text(
      ",",
      [
        [
          "REF_DATE",
          "GEO",
          "DGUID",
          "Age (in single years), average age and median age (128)",
          "Coordinate",
          ...["Total - Gender[1]", "Men+[2]", "Women+[3]"].flatMap((sex) => [`Gender (3):${sex}`, "Symbol"]),
        ],
        ...[0, 1].flatMap((place) => [
          ...[ALL, ...FIVES].map((band, k) => [
            2021,
            PLACES[place],
            `2021A000${place}`,
            named("# to @ years", "# years and over", "Total - Age")(band),
            `${place + 1}.${k + 1}`,
            ...SEXES.flatMap((sex) => [count(band, sex, place), ""]),
          ]),
          [
            2021,
            PLACES[place],
            `2021A000${place}`,
            "Average age",
            `${place + 1}.99`,
            41.9,
            "",
            41,
            "",
            42.8,
            "",
          ],
        ]),
      ].map(quoted),
    ),
  },
  "a row for each sex and band, and a column for each year (World Bank)": {
    pick: PICK,
    content: text(
      ",",
      [
        ["Data Source", "Synthetic indicators"],
        [],
        ["Last Updated Date", "2024-06-28"],
        [],
        ["Country Name", "Country Code", "Indicator Name", "Indicator Code", ...YEARS],
        ...[0, 1].flatMap((place) =>
          [0, 1].flatMap((sex) =>
            FIVES.flatMap((band) => {
              const name = `Population ages ${named("#-@", "# and above")(band)}, ${ENGLISH[sex].toLowerCase()}`;
              const start = [PLACES[place], ["NOL", "SOL"][place]];
              return [
                [
                  ...start,
                  name,
                  `SP.POP.${band.join("")}.${"MF"[sex]}`,
                  ...YEARS.map((year) => count(band, sex, place, year)),
                ],
                [
                  ...start,
                  `${name} (% of ${ENGLISH[sex].toLowerCase()} population)`,
                  `SP.POP.${band.join("")}.${"MF"[sex]}.5Y`,
                  5.5,
                  5.6,
                ],
              ];
            }),
          ),
        ),
      ].map(quoted),
    ),
  },
  "years down and ages across, with a block for each sex (UN WPP)": {
    pick: PICK,
    content: text(
      ",",
      [0, 1]
        .flatMap((sex) => [
          ["Synthetic prospects 2024"],
          [`File POP/${sex + 2}: ${ENGLISH[sex]} population by age group and country, 1950-2100 (thousands)`],
          [
            "Index",
            "Variant",
            "Region or country *",
            "Notes",
            "Location code",
            "Type",
            "Parent code",
            "Year",
            ...FIVES.map(plain),
          ],
          ...[0, 1].flatMap((place) =>
            YEARS.map((year) => [
              2 * place + year - 2020,
              "Estimates",
              PLACES[place],
              place ? 3 : "",
              900 + place,
              "Country/Area",
              7,
              year,
              ...FIVES.map((band) => grouped(count(band, sex, place, year), " ")),
            ]),
          ),
          [],
        ])
        .map(quoted),
    ),
  },
  "value footnotes, urban and rural (UNdata)": {
    pick: PICK,
    content: text(
      ",",
      [
        [
          "Country or Area",
          "Year",
          "Area",
          "Sex",
          "Age",
          "Record Type",
          "Reliability",
          "Source Year",
          "Value",
          "Value Footnotes",
        ],
        ...long([ALL, ...FIVES], SEXES, ({ place, year, sex, band, value }) => [
          PLACES[place],
          year,
          "Total",
          ["Male", "Female", "Both Sexes"][sex],
          named("# - @", "# +", "Total")(band),
          "Estimate - de jure",
          "Final figure, complete",
          2024,
          value,
          "1",
        ]).flatMap((row) => [row, row.with(2, "Urban").with(8, 40)]),
        [],
        ["footnoteSeqID", "Footnote"],
        ["1", "Synthetic."],
      ].map(quoted),
    ),
  },
  "places as headings, and years under sexes (INE)": {
    pick: PICK,
    content: text(";", [
      ["Población por sexo y edad"],
      ["Unidades: Personas"],
      [],
      ["", "Total", "", "Hombres", "", "Mujeres", ""],
      ["", ...SEXES.flatMap(() => YEARS)],
      ...[0, 1].flatMap((place) => [
        [PLACES[place]],
        ...[ALL, ...SINGLES].map((band) => [
          `    ${named("# años", "# y más años", "Todas las edades")(band)}`,
          ...SEXES.flatMap((sex) => YEARS.map((year) => `${grouped(count(band, sex, place, year), ".")},0`)),
        ]),
      ]),
    ]),
  },
  "leading dots, and sexes under years (Census Bureau)": {
    pick: ["2022"],
    content: text(
      ",",
      [
        ["Synthetic estimates by age and sex: April 1, 2020 to July 1, 2022"],
        ["Age", "Population Estimate (as of July 1)"],
        ["", 2021, "", "", 2022],
        ["", ...YEARS.flatMap(() => ["Total", "Male", "Female"])],
        ...[ALL, ...FIVES, [18, OLDEST] as const].map((band) => [
          band === ALL ? "Total" : `.${english(band)}`,
          ...YEARS.flatMap((year) => SEXES.map((sex) => grouped(count(band, sex, 0, year), ","))),
        ]),
        ["Median age (years)", ...Array.from({ length: 6 }, () => 38.5)],
      ].map(quoted),
    ),
  },
  "each total under its dimension's name, and a dash before each place (Swiss FSO)": {
    pick: PICK,
    content: text(";", [
      ["Jahr;Kanton;Staatsangehörigkeit (Kategorie);Geschlecht;Altersklasse;Ständige Wohnbevölkerung"],
      ...long([ALL, ...FIVES], SEXES, ({ place, year, sex, band, value }) => [
        year,
        `- ${PLACES[place]}`,
        "Staatsangehörigkeit (Kategorie) - Total",
        ["Mann", "Frau", "Geschlecht - Total"][sex],
        named("#-@ Jahre", "# Jahre und mehr", "Altersklasse - Total")(band),
        grouped(value, "'"),
      ]).flatMap((row) => [row, row.with(2, "Ausland").with(5, 5)]),
    ]),
  },
  "JSON rows that are objects": {
    name: "t.json",
    pick: PICK,
    content: JSON.stringify(
      long(FIVES, [0, 1], ({ place, year, sex, band, value }) => [
        { area: PLACES[place], year, sex: ENGLISH[sex], age: plain(band), value },
      ]).flat(),
    ),
  },
  "settings over a column of codes (Nomis)": {
    pick: ["Northland"],
    content: text(
      ",",
      SEXES.flatMap((sex) => [
        ["Population estimates"],
        [],
        ["date", 2022],
        ["gender", ENGLISH[sex]],
        [],
        ["area", "mnemonic", ...[ALL, ...FIVES].map(english)],
        ...[0, 1].map((place) => [
          PLACES[place],
          `E0${place}`,
          ...[ALL, ...FIVES].map((band) => count(band, sex, place)),
        ]),
        [],
      ]),
    ),
  },
  "settings and a unit in the header, and medians under a new unit (Statistics Canada)": {
    pick: ["2022"],
    content: text(",", [
      ["Geography", PLACES[0]],
      ["Gender", "Men+", "", "Women+", ""],
      ["Age group", ...YEARS, ...YEARS],
      ["", "Persons"],
      ...[ALL, ...FIVES].map((band) => [
        english(band),
        ...[0, 1].flatMap((sex) => YEARS.map((year) => count(band, sex, 0, year))),
      ]),
      ["", "Years"],
      ["Median age", 40.1, 40.2, 42.1, 42.2],
    ]),
  },
  "the sex in the corner of each block": {
    pick: ["Northland"],
    content: text(
      ",",
      [0, 1].flatMap((sex) => [
        [`${ENGLISH[sex]}s`, ...PLACES],
        ...FIVES.map((band) => [plain(band), count(band, sex, 0), count(band, sex, 1)]),
        [],
      ]),
    ),
  },
};
