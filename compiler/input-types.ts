/** The types of a script's inputs, which a host gives as text. */
import { arrayOf } from "./infer/types/builtin.ts";
import { named, type Type, tuple } from "./infer/types/types.ts";

/** The parameters between a type's outermost braces, as text. */
export function typeParameters(type: string): string[] {
  const parameters = [""];
  let depth = 0;
  for (const character of type.slice(type.indexOf("{") + 1, -1)) {
    if ("{(".includes(character)) depth++;
    if ("})".includes(character)) depth--;
    if (character === "," && depth === 0) parameters.push("");
    else parameters[parameters.length - 1] += character;
  }
  return parameters.map((parameter) => parameter.trim());
}

/** A program cannot spell the type of a named tuple, so one, and what holds it, is put together here. */
export function inputType(text: string, resolve: (text: string) => Type): Type {
  if (!text.includes("@NamedTuple{")) return resolve(text);
  const head = text.slice(0, text.indexOf("{"));
  const parameters = typeParameters(text).filter((parameter) => parameter !== "");
  if (head === "@NamedTuple") {
    const names = parameters.map((field) => field.slice(0, field.indexOf("::")));
    const types = parameters.map((field) => inputType(field.slice(field.indexOf("::") + 2), resolve));
    return tuple(types, names);
  }
  const types = parameters.map((parameter) => inputType(parameter, resolve));
  if (head === "Tuple") return tuple(types);
  if (head === "Vector") return arrayOf(types[0], 1);
  const model = resolve(`${head}{${types.map(() => "Nothing").join()}}`);
  return model.kind === "named" ? named(model.def, types) : model;
}
