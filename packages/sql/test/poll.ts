// A synthetic poll, with a column for everything that a scheme can ask.
import { randomNumbers } from "./engine.js";

export const TYPES = {
  sex: "text",
  region: "text",
  education: "text",
  party: "text",
  wave: "integer",
  years: "integer",
  told: "text",
  score: "float",
  design: "float",
  stratified: "float",
  media: "text",
  car: "integer",
  bike: "text",
};

const random = randomNumbers(20240229);
const pick = (levels) => levels[Math.floor(random() ** 1.3 * levels.length)];

export const POLL = Array.from({ length: 3000 }, (_, row) => {
  const years = 18 + Math.floor(random() * 70);
  return {
    sex: pick(["Female", "Male"]),
    region: pick(["North", "East", "South", "West"]),
    education: pick(["School", "College", "Degree"]),
    party: pick(["Red", "Blue", "Red", "Blue", null, "", " ", "NA", "Other"]),
    wave: pick([9, 10, 11]),
    years,
    told: pick([`${years}`, ` ${years}.5`, `${years}`, "Refused", null]),
    score: pick([0.3, 0.1 + 0.2, 0.7, 2, 65, 65.5, 999, -1, -3.25, NaN, null]),
    design: 100 * Math.exp(2 * random()),
    stratified: pick([0.1, 1.7, 2.5, 4]),
    media: ["TV;Web", "Web", "TV", "Radio;TV", "Radio"][row % 5],
    car: [1, 0, null][row % 3],
    bike: ["yes", "no", "", "yes"][row % 4],
  };
});

export const SEX = { Female: 51, Male: 49 };
export const REGION = { North: 22, East: 26, South: 37, West: 15 };
export const FLAT = { sex: SEX, region: REGION, education: { School: 40, College: 30, Degree: 30 } };
export const AGE = { from: "years", bins: { "18-34": 18, "35-54": 35, "55+": 55 } };
export const AGES = { "18-34": 30, "35-54": 33, "55+": 37 };
