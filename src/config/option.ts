import * as v from "valibot";

/** One setting of a rule: how it is checked, its default, and its line in the docs. */
export interface Option<Value> {
  description: string;
  fallback: Value;
  schema: v.GenericSchema<unknown, Value>;
}

export type Options = Record<string, Option<unknown>>;

export type OptionValues<Declared extends Options> = { [Key in keyof Declared]: Declared[Key]["fallback"] };

export const text = v.pipe(v.string("text"), v.nonEmpty("text"));

/** One item may stand without brackets. */
export const textList: v.GenericSchema<unknown, string[]> = v.pipe(
  v.union([v.array(text), text], "a list of text"),
  v.transform((value) => [value].flat()),
);

/** valibot takes a list for an object, which YAML keeps apart. */
export const notAList = v.custom<unknown>((value) => !Array.isArray(value), "a map");

export const mapOf = <Value>(
  values: v.GenericSchema<unknown, Value>,
): v.GenericSchema<unknown, Record<string, Value>> => v.pipe(notAList, v.record(text, values, "a map"));

/** A map with these keys and no others. The message carries the keys, for the suggestion in an error. */
export const fields = <Entries extends v.ObjectEntries>(
  entries: Entries,
): v.GenericSchema<unknown, v.InferOutput<v.StrictObjectSchema<Entries, undefined>>> =>
  v.pipe(
    notAList,
    v.strictObject(entries, ({ expected }) => (expected === "Object" ? "a map" : Object.keys(entries).join(" "))),
  );

/** An optional key, with the line that an editor shows for it. */
export const described = <Value>(
  description: string,
  schema: v.GenericSchema<unknown, Value>,
): v.OptionalSchema<v.GenericSchema<unknown, Value>, undefined> =>
  v.optional(v.pipe(schema, v.description(description)));

const define =
  <Value>(schema: v.GenericSchema<unknown, Value>) =>
  (description: string, fallback: Value): Option<Value> => ({ description, fallback, schema });

export const option = {
  text: define<string>(text),
  flag: define<boolean>(v.boolean("true or false")),
  number: define<number>(v.number("a number")),
  list: define<string[]>(textList),
  listsByKey: define<Record<string, string[]>>(mapOf(textList)),
};
