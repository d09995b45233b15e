import { issue, quote, viewTable } from "@w/core/internal";
import type { SurveyOptions } from "@w/estimate";
import { type DesignedSample, givenSurvey, rakeSurvey, replicateColumnNames } from "@w/estimate/internal";
import type { RakeResult } from "@w/rim";
import type { SchemeDict } from "@w/schemes";
import type { ColumnsUsed } from "@w/schemes/internal";
import type { Command } from "commander";
import { type DesignFlags, addDesignFlags, designColumns, designOptionsOf } from "./flags/design-flags.js";
import { TARGETS_FLAG_NAMES, targetsOptionsOf } from "./flags/file-flags.js";
import { flagText } from "./flags/flag-text.js";
import { type SurveyFlags, addSurveyFlags } from "./flags/survey-flags.js";
import {
  WEIGHT_FLAG_NAMES,
  type WeightFlags,
  addWeightFlags,
  refuseWeightFlags,
  replicateOptionOf,
} from "./flags/weight-flags.js";
import { type Inputs, type Job, openData, openInputs, readData, readJob } from "./load.js";
import type { Messages } from "./messages.js";
import { usageError } from "./usage-error.js";

/** The parsed flags of a command that estimates, on weights from `--targets` or from `--weight`. */
export interface AnalysisFlags
  extends Partial<SurveyFlags>, DesignFlags, WeightFlags, Pick<SurveyOptions, "variance"> {}

/** A weighted sample with its design. It has a `result` if it was raked. */
export type OpenedSurvey = DesignedSample & { readonly result?: RakeResult };

/** The columns that an analysis needs. There is no scheme where the weights are the file's own. */
export interface DesignData extends Omit<Job, "scheme"> {
  readonly scheme?: SchemeDict;
  /** Rakes, or checks the file's weights, and reports what there is to say of that. */
  survey(): Promise<OpenedSurvey | undefined>;
}

/** An open survey whose columns have yet to be read. */
export interface DesignSource extends Pick<Inputs, "file" | "sources"> {
  /** Reads the columns that the weights and the design use, and any `more`: variables, which a scheme may derive, and numbers. */
  read(more: ColumnsUsed): Promise<DesignData | undefined>;
}

/** Adds what every command that estimates takes. `own` adds the command's flags, which come first in its help. */
export function addAnalysisFlags(command: Command, own: (command: Command) => void): Command {
  addSurveyFlags(command, () => {
    own(command);
    command.option("--variance <method>", "linearized (default without steps), jackknife or bootstrap");
    addDesignFlags(command, "how many the bootstrap draws (default: 500)");
  });
  command.options.find((each) => each.long === "--targets")?.makeOptionMandatory(false);
  return addWeightFlags(command);
}

function withSurvey(
  data: Omit<DesignData, "survey">,
  messages: Messages,
  make: () => OpenedSurvey,
): DesignData {
  return {
    ...data,
    async survey() {
      const survey = await messages.attempt(data.origin, make);
      messages.add(survey?.issues ?? [], data.origin);
      return survey;
    },
  };
}

async function openRaked(
  path: string,
  flags: AnalysisFlags & SurveyFlags,
  messages: Messages,
): Promise<DesignSource> {
  const inputs = await openInputs(path, flags, messages);
  refuseWeightFlags(flags);
  const design = { ...designOptionsOf(flags), variance: flags.variance };
  return {
    ...inputs,
    async read(more) {
      const job = await readJob(inputs, messages, joined(designColumns(flags), more));
      if (!job) return undefined;
      const make = (): OpenedSurvey =>
        rakeSurvey(viewTable(job.table), job.scheme, { ...job.options, ...design });
      return withSurvey(job, messages, make);
    },
  };
}

function joined(...parts: readonly ColumnsUsed[]): ColumnsUsed {
  return {
    categorical: parts.flatMap(({ categorical }) => categorical),
    numeric: parts.flatMap(({ numeric }) => numeric),
  };
}

/** The column that `--weight` names, or else the one that the file declares. */
function weightOf(
  { file }: Pick<Inputs, "file">,
  flags: WeightFlags,
  messages: Messages,
): string | undefined {
  if (flags.weight !== undefined || !file) return flags.weight;
  if (file.declaredWeight === undefined) {
    const likely = file.names.find((name) => /weight|wgt|^wt|wt$/i.test(name));
    const example = likely === undefined ? "" : `, as in ${flagText("weight", likely)}`;
    throw usageError(
      `Give --targets to weight the survey, or --weight to use weights that it already has${example}.`,
    );
  }
  const details = `Using the file's declared weight, ${quote(file.declaredWeight)}. Give --weight for another, or --targets to make new ones.`;
  messages.add([issue("notice", "declared-weight", details)]);
  return file.declaredWeight;
}

async function openWeighted(path: string, flags: AnalysisFlags, messages: Messages): Promise<DesignSource> {
  const inputs = await openData(path, flags, messages);
  const weight = weightOf(inputs, flags, messages);
  const idle = Object.keys(targetsOptionsOf(flags)).at(0);
  if (idle !== undefined)
    throw usageError(
      `${flagText(TARGETS_FLAG_NAMES[idle] ?? idle, undefined)} is for a file of --targets, and none was given.`,
    );
  const replicateWeights = replicateOptionOf(flags);
  const { file, options } = inputs;
  return {
    ...inputs,
    async read(more) {
      if (!file || weight === undefined) return undefined;
      const { columns = [] } = replicateWeights ?? {};
      const replicates =
        typeof columns === "string" ? replicateColumnNames(file.names, columns, weight) : columns;
      const numeric = [weight, ...replicates];
      const own = { categorical: Object.keys(options.where ?? {}), numeric };
      const data = await readData(inputs, messages, joined(own, designColumns(flags), more));
      if (!data) return undefined;
      const { missing, ...rest } = options;
      const design = {
        ...rest,
        ...designOptionsOf(flags),
        variance: flags.variance,
        weight,
        replicateWeights,
      };
      const origin = { ...data.origin, flags: WEIGHT_FLAG_NAMES };
      return withSurvey({ ...data, origin, options }, messages, () =>
        givenSurvey(viewTable(data.table), {
          ...design,
          missing: missing as "error" | "exclude" | undefined,
        }),
      );
    },
  };
}

/** Opens a survey to be raked to `--targets`, or else to be used with its own weights. */
export function openDesign(path: string, flags: AnalysisFlags, messages: Messages): Promise<DesignSource> {
  const { targets } = flags;
  return targets ? openRaked(path, { ...flags, targets }, messages) : openWeighted(path, flags, messages);
}
