// Writes the synthetic surveys, census tables and targets in examples/. The seed is fixed, so they never change.
import fs from "node:fs";
import path from "node:path";
import { root } from "./workspace.js";

const AGES = { "18-29": [18, 29], "30-44": [30, 44], "45-64": [45, 64], "65+": [65, 88] };
const EDUCATION = ["School", "College", "Degree"];
/** Each region's adults, how many of its districts are sampled, and how it leans on degrees and on the vote. */
const REGIONS = {
  North: { adults: 880_000, districts: 14, lean: -0.2 },
  East: { adults: 1_040_000, districts: 14, lean: 0 },
  South: { adults: 1_480_000, districts: 20, lean: 0.25 },
  West: { adults: 600_000, districts: 12, lean: -0.1 },
};
const INTERVIEWS_IN_A_DISTRICT = 20;

let state = 20_240_611;
/** Park and Miller's generator. */
const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
const normal = () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
const sum = (values) => values.reduce((a, b) => a + b, 0);

function pick(items, chance) {
  let left = random() * sum(items.map(chance));
  return items.find((item) => (left -= chance(item)) <= 0) ?? items.at(-1);
}

function censusOf(region, { adults, lean }) {
  return Object.keys(AGES).flatMap((age, a) => {
    const ofAge = [0.2 + 0.06 * lean, 0.25, 0.32, 0.23 - 0.06 * lean][a];
    const women = [0.49, 0.5, 0.51, 0.55][a];
    const degree = [0.3, 0.4, 0.28, 0.19][a] + 0.2 * lean;
    const college = [0.34, 0.29, 0.3, 0.25][a];
    return Object.entries({ Female: women, Male: 1 - women }).flatMap(([sex, ofSex]) =>
      [1 - college - degree, college, degree].map((share, e) => {
        const people = Math.round(adults * ofAge * ofSex * share);
        return { region, sex, age, education: EDUCATION[e], people };
      }),
    );
  });
}

/** The old, graduates and women answer polls more readily. */
function response({ sex, age, education }) {
  const byAge = [0.55, 0.8, 1.1, 1.35][Object.keys(AGES).indexOf(age)];
  return byAge * [0.7, 1, 1.55][EDUCATION.indexOf(education)] * (sex === "Female" ? 1.12 : 0.9);
}

function interview(cells, mood) {
  const { region, sex, age, education } = pick(cells, (cell) => cell.people * response(cell));
  const [youngest, oldest] = AGES[age];
  const years = youngest + Math.floor(random() ** (age === "65+" ? 1.5 : 1) * (oldest - youngest + 1));
  const schooling = EDUCATION.indexOf(education);
  const earning = 10.35 + 0.27 * schooling - ((years - 50) / 45) ** 2 + 0.2 * mood + 0.42 * normal();
  const support = 0.2 - 0.03 * (years - 48) + 0.2 * (schooling - 1) + mood;
  const vote = random() < 0.11 ? "Undecided" : random() < 1 / (1 + Math.exp(-support)) ? "Yes" : "No";
  return { sex, age, years, education, region, income: 100 * Math.round(Math.exp(earning) / 100), vote };
}

const census = Object.entries(REGIONS).flatMap(([region, facts]) => censusOf(region, facts));
const poll = [];
for (const [s, [region, { adults, districts, lean }]] of Object.entries(REGIONS).entries()) {
  const cells = census.filter((cell) => cell.region === region);
  const weight = (adults / districts / INTERVIEWS_IN_A_DISTRICT).toFixed(1);
  for (let district = 1; district <= districts; district++) {
    const mood = lean + 0.3 * normal();
    for (let k = 0; k < INTERVIEWS_IN_A_DISTRICT; k++) {
      const design = { stratum: s + 1, psu: 100 * (s + 1) + district, design_weight: weight };
      poll.push({ id: poll.length + 1, ...interview(cells, mood), ...design });
    }
  }
}

const targets = {};
for (const variable of ["sex", "age", "education", "region"]) {
  const levels = [...new Set(census.map((cell) => cell[variable]))];
  const people = levels.map((level) =>
    sum(census.map((cell) => (cell[variable] === level ? cell.people : 0))),
  );
  const tenths = people.map((count) => Math.round((1000 * count) / sum(people)));
  tenths[0] += 1000 - sum(tenths);
  targets[variable] = Object.fromEntries(levels.map((level, k) => [level, tenths[k] / 10]));
}
const longTargets = Object.entries(targets).flatMap(([variable, shares]) =>
  Object.entries(shares).map(([category, percent]) => ({ variable, category, percent })),
);

/** The published bands, each with the census's band that it is in and the parts of that at which it starts and ends. */
const PUBLISHED_AGES = {
  "16 to 17 years": ["18-29", 0, 0.16],
  "18 to 24 years": ["18-29", 0, 0.56],
  "25 to 29 years": ["18-29", 0.56, 1],
  "30 to 34 years": ["30-44", 0, 0.34],
  "35 to 44 years": ["30-44", 0.34, 1],
  "45 to 54 years": ["45-64", 0, 0.52],
  "55 to 64 years": ["45-64", 0.52, 1],
  "65 years and over": ["65+", 0, 1],
};

/** The census as a statistical office would publish it: with a title, totals, an earlier year and a footnote. */
function publishedTable() {
  const [everywhere, anySchooling, anyAge] = ["Total, all regions", "Total - education", "All ages"];
  const inBand = (cell, [band, from, to]) =>
    cell.age === band ? Math.round(cell.people * to) - Math.round(cell.people * from) : 0;
  const figure = (region, education, age, size, sex) => {
    const cells = census.filter(
      (cell) =>
        [everywhere, cell.region].includes(region) &&
        [anySchooling, cell.education].includes(education) &&
        ["Total", cell.sex].includes(sex),
    );
    const bands = age === anyAge ? Object.values(PUBLISHED_AGES) : [PUBLISHED_AGES[age]];
    return sum(
      cells.flatMap((cell) => bands.map((band) => Math.round(size * inBand(cell, band)))),
    ).toLocaleString("en-US");
  };
  const sexes = ["Total", "Male", "Female"];
  const rows = [everywhere, ...Object.keys(REGIONS)].flatMap((region) =>
    [anySchooling, ...EDUCATION].flatMap((education, e) =>
      [anyAge, ...Object.keys(PUBLISHED_AGES)].map((age, a) => [
        e + a === 0 ? region : "",
        a === 0 ? education : "",
        age,
        ...[0.96, 1].flatMap((size) => sexes.map((sex) => figure(region, education, age, size, sex))),
      ]),
    ),
  );
  const lines = [
    ["Population aged 16 and over by region, education, age and sex [1]"],
    ["Synthetic data, for a country that does not exist"],
    [],
    ["", "", "Year", "2019", "", "", "2024", "", ""],
    ["Region", "Education", "Age group", ...sexes, ...sexes],
    ...rows,
    [],
    ["[1] Usual residents on 30 June."],
  ];
  return lines.map((cells) => `${cells.map((cell) => (cell.includes(",") ? `"${cell}"` : cell))}\n`).join("");
}

const happens = (logOdds) => random() < 1 / (1 + Math.exp(-logOdds));

/** An adult, drawn with a `chance` for each cell of the census. Volunteers give to charity more often. */
function adult(chance) {
  const { sex, age, education } = pick(census, (cell) => cell.people * chance(cell));
  const [schooling, older] = [EDUCATION.indexOf(education), Object.keys(AGES).indexOf(age)];
  const volunteers = happens(-1.6 + 0.4 * schooling);
  const donates = happens(-1.5 + 0.25 * older + 0.2 * schooling + 1.8 * volunteers);
  return { sex, age, education, volunteers: volunteers ? "Yes" : "No", donates: donates ? "Yes" : "No" };
}

/** Graduates and those under 65 join a panel more readily, and volunteers three times as readily as others. */
function optInPanel(size) {
  const joins = ({ age, education }) => (age === "65+" ? 0.5 : 1) * (education === "Degree" ? 1.6 : 1);
  const members = [];
  while (members.length < size) {
    const person = adult(joins);
    if (person.volunteers === "No" && random() > 1 / 3) continue;
    members.push({ id: members.length + 1, ...person, ...(random() < 0.02 && { education: "Refused" }) });
  }
  return members;
}

/** A probability sample that takes the old twice as often, and did not ask about giving. */
function referenceSurvey(size) {
  const chance = ({ age }) => (age === "65+" ? 2 : 1);
  const whole = sum(census.map((cell) => cell.people * chance(cell)));
  return Array.from({ length: size }, () => {
    const { sex, age, education, volunteers } = adult(chance);
    return { sex, age, education, volunteers, weight: Math.round(whole / size / chance({ age })) };
  });
}

/** One sampled adult. Those in flats are harder to reach, refuse more often and are more often out of work. */
function fieldwork(cells, flats) {
  const { sex, age } = pick(cells, (cell) => cell.people);
  const inFlat = random() < flats;
  const outcomes = {
    Complete: inFlat ? 45 : 75,
    Refused: inFlat ? 30 : 15,
    "No contact": inFlat ? 20 : 7,
    Emigrated: 4,
  };
  const status = pick(Object.keys(outcomes), (name) => outcomes[name]);
  const states = {
    Employed: age === "65+" ? 10 : 70,
    Unemployed: age === "65+" ? 1 : inFlat ? 14 : 4,
    Inactive: age === "65+" ? 89 : 20,
  };
  const work = pick(Object.keys(states), (name) => states[name]);
  const answers = status === "Complete" ? { sex, age, work } : { sex: "", age: "", work: "" };
  return { dwelling: inFlat ? "Flat" : "House", status, ...answers };
}

function labourSurvey(perDistrict) {
  return Object.entries(REGIONS).flatMap(([region, { adults, districts }], s) => {
    const cells = census.filter((cell) => cell.region === region);
    const design_weight = (adults / districts / perDistrict).toFixed(1);
    return Array.from({ length: districts }, (_, d) => {
      const [psu, flats] = [100 * (s + 1) + d + 1, 0.15 + 0.5 * random()];
      return Array.from({ length: perDistrict }, () => ({
        region,
        psu,
        design_weight,
        ...fieldwork(cells, flats),
      }));
    }).flat();
  });
}

const csv = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => `${row}\n`).join("");
const files = {
  "poll.csv": csv(poll),
  "census.csv": csv(census),
  "population.csv": publishedTable(),
  "targets.csv": csv(longTargets),
  "targets.json": `${JSON.stringify(targets, null, 2)}\n`,
  "panel.csv": csv(optInPanel(1000)),
  "reference.csv": csv(referenceSurvey(2000)),
  "labour.csv": csv(labourSurvey(30)),
};
fs.mkdirSync(path.join(root, "examples"), { recursive: true });
for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(root, "examples", name), text);
