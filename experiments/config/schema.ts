// The JSON Schema for editors, from the same declarations as the validation. It suggests the usual spellings.

import { GRAPH_PROBLEMS } from "../../formats/read-problem.js";
import { GENERATORS } from "../../generators/registry.js";
import { BUILT_IN } from "../../solver/method/method.js";
import { PRESETS } from "../../solver/method/presets.js";
import { SAFEGUARDS } from "../../solver/method/safeguards.js";
import { isChoice, isFlag, isFormula, type Parameter, type Parameters } from "../../solver/parameters/parameters.js";
import { STARTS } from "../../solver/starts/registry.js";
import { EXTERNALS } from "../external/programs.js";
import { COMMAND_FORMATS, STATISTICS } from "../study/study.js";
import {
  GOALS,
  HUNT,
  HUNT_LISTS,
  HUNT_TEXTS,
  INSTANCES,
  MAX_N,
  SLURM,
  SLURM_TEXTS,
  STUDY,
  TIMING,
  TRACE,
} from "./keys.js";

type Schema = Record<string, unknown>;

const TEXT = { type: "string" };
/** A user's own text is taken as typed, whatever YAML makes of it. */
const AS_TYPED = { type: ["string", "number", "boolean"] };

function oneOrList(schema: Schema): Schema {
  return { description: schema.description, anyOf: [schema, { type: "array", items: schema, minItems: 1 }] };
}

function listOf(items: Schema): Schema {
  return { type: "array", items };
}

function matricesSchema(): Schema {
  const number = { type: ["number", "string"] };
  const [vector, matrix] = [oneOrList(number), listOf(listOf(number))];
  const start = { ...mapping({ X: matrix, y: vector, S: matrix }), required: ["X", "y", "S"] };
  const shape = { blocks: vector, repeats: vector, secondOrder: oneOrList({ type: "boolean" }) };
  return { ...mapping({ C: matrix, A: listOf(matrix), b: vector, ...shape, start }), required: ["C", "A", "b"] };
}

function schemaOf(parameter: Parameter): Schema {
  const base = { description: parameter.about, default: parameter.default };
  if (isChoice(parameter)) return { ...base, enum: parameter.choices };
  if (isFlag(parameter)) return { ...base, type: "boolean" };
  if (isFormula(parameter)) return { ...base, type: parameter.isClosed ? ["string", "number"] : "string" };
  const { min, max, above, below, integer } = parameter;
  return {
    ...base,
    type: [integer ? "integer" : "number", "string"],
    minimum: min,
    maximum: max,
    exclusiveMinimum: above,
    exclusiveMaximum: below,
  };
}

function propertiesOf(parameters: Parameters, wrap = (schema: Schema): Schema => schema): Schema {
  return Object.fromEntries(Object.entries(parameters).map(([key, parameter]) => [key, wrap(schemaOf(parameter))]));
}

function mapping(properties: Schema, isOpen = false): Schema {
  return { type: "object", properties, patternProperties: { "^x-": {} }, additionalProperties: isOpen };
}

/** An entry that names these parts; it stays open to the names and the parameters of plug-ins. */
function gridEntry(axes: Record<string, readonly { name: string; parameters?: Parameters }[]>, more: Schema): Schema {
  const declared = Object.values(axes).flatMap((parts) =>
    parts.map(({ parameters = {} }) => propertiesOf(parameters, oneOrList)),
  );
  const names = Object.entries(axes).map(([axis, parts]) => [
    axis,
    oneOrList({ anyOf: [{ enum: parts.map(({ name }) => name) }, TEXT] }),
  ]);
  const merged: Record<string, Schema[]> = {};
  for (const [key, schema] of declared.flatMap(Object.entries)) merged[key] = [...(merged[key] ?? []), schema];
  const distinct = (schemas: Schema[]): Schema[] => [
    ...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values(),
  ];
  const parameters = Object.entries(merged).map(([key, schemas]) => [key, { anyOf: distinct(schemas) }]);
  return oneOrList(mapping({ ...Object.fromEntries([...names, ...parameters]), label: AS_TYPED, ...more }, true));
}

/** The JSON Schema of a config, made from the declared parameters, for editors to complete and check it. */
export function configSchema(): Schema {
  const names = oneOrList(TEXT);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "centralpath study",
    required: ["solvers"],
    anyOf: [{ required: ["problems"] }, { required: ["hunt"] }],
    ...mapping({
      name: AS_TYPED,
      question: AS_TYPED,
      ...propertiesOf(STUDY),
      ...propertiesOf(GOALS, oneOrList),
      trace: { anyOf: [{ type: "boolean" }, schemaOf(TRACE)] },
      plugins: names,
      problems: gridEntry(
        { generator: GENERATORS },
        {
          files: names,
          matrices: matricesSchema(),
          exclude: names,
          optima: TEXT,
          seed: schemaOf(STUDY.seed),
          as: oneOrList({ enum: GRAPH_PROBLEMS }),
          instances: schemaOf(INSTANCES),
        },
      ),
      hunt: oneOrList(
        mapping({
          ...propertiesOf(HUNT_LISTS, oneOrList),
          ...propertiesOf(HUNT),
          ...Object.fromEntries(
            HUNT_TEXTS.map((key) => [key, key === "for" || key === "claim" ? oneOrList(AS_TYPED) : AS_TYPED]),
          ),
        }),
      ),
      solvers: gridEntry(
        { preset: PRESETS, direction: BUILT_IN.directions, strategy: BUILT_IN.strategies, start: STARTS },
        {
          external: oneOrList({ enum: Object.keys(EXTERNALS) }),
          command: { type: "array", items: AS_TYPED },
          options: { type: "object" },
          sources: names,
          format: { enum: COMMAND_FORMATS },
          maxN: schemaOf(MAX_N),
          ...propertiesOf({ ...SAFEGUARDS, ...GOALS }, oneOrList),
        },
      ),
      tables: oneOrList(
        mapping({
          name: AS_TYPED,
          caption: AS_TYPED,
          math: { type: "boolean" },
          where: { type: "object" },
          rows: names,
          columns: names,
          value: names,
          statistic: oneOrList({ enum: STATISTICS }),
          perIteration: { anyOf: [{ const: true }, names] },
        }),
      ),
      charts: oneOrList(
        mapping({
          name: AS_TYPED,
          caption: AS_TYPED,
          where: { type: "object" },
          x: TEXT,
          y: TEXT,
          color: TEXT,
          facet: TEXT,
          statistic: { enum: STATISTICS },
        }),
      ),
      timing: { anyOf: [{ type: ["boolean", "null"] }, mapping(propertiesOf(TIMING))] },
      slurm: mapping({
        ...propertiesOf(SLURM),
        ...Object.fromEntries(SLURM_TEXTS.map((key) => [key, AS_TYPED])),
      }),
    }),
  };
}
