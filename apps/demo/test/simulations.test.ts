import { expect, test } from "vitest";
import { Simulation } from "../src/developers/simulation.js";
import { Cloud } from "../src/whitening/cloud.js";
import { shapeOf } from "../src/whitening/shape.js";

test("recruiting as advised raises the exact raker's effective sample", () => {
  const [advised, unadvised] = [true, false].map((followsAdvice) => {
    const simulation = new Simulation();
    const moments = Array.from({ length: 60 }, () => simulation.advance(10, { drift: 0.5, followsAdvice }));
    return moments[59].scores.exact;
  });
  expect(advised.error).toBeCloseTo(0, 6);
  expect(advised.effective).toBeGreaterThan(unadvised.effective);
});

test("a shape's figures are those of the covariance", () => {
  const shape = shapeOf([
    [6, 4],
    [0, 4],
    [3, 5],
    [3, 3],
  ]);
  expect(shape).toEqual({
    correlation: expect.closeTo(0),
    stretch: expect.closeTo(3),
    offset: expect.closeTo(5),
  });
});

test("a short half-life keeps a drifting cloud rounder than never forgetting", () => {
  const cloud = new Cloud(Infinity);
  cloud.advance(5000, 0.0002);
  const stretch = () => shapeOf(cloud.points.map((point) => cloud.whiten(point))).stretch;
  expect(stretch()).toBeGreaterThan(2);
  cloud.setHalfLife(100);
  expect(stretch()).toBeLessThan(1.5);
});
