export { calib } from "./calib.js";
export type { CalibOptions } from "./calib-options.js";
export { type CalibrateOptions, type Calibration, calibrate } from "./calibrate.js";
export { type CalibrationCheck, checkCalibration } from "./check-calibration.js";
export { gencalib } from "./gencalib.js";
export type { MatrixInput } from "./read-matrix.js";
