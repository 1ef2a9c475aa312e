import { arrayReader } from "./arrays.ts";
import { type Call, isData, kindOf, type Reader, refuse, type Slot, type StandIn } from "./call.ts";
import { floatElements } from "./elements.ts";
import { type LayoutReader, readVector } from "./layout.ts";
import { positionOf } from "./strided.ts";
import { LINKS } from "./values.ts";

type Parts = StandIn["parts"];

function remember(made: unknown, original: unknown, call: Call): unknown {
  if (typeof made === "object" && !ArrayBuffer.isView(made)) {
    call.originals ??= new Map();
    call.originals.set(made, original);
  }
  return made;
}

function readPart([name, expected, read]: Slot, value: unknown, call: Call, prefix = ""): unknown {
  const canonical = read(value, call);
  if (!call.fault) return remember(canonical, value, call);
  call.fault.path = prefix + name + (call.fault.path ?? "");
  call.fault.expected ??= expected;
}

/** One stand-in for each object, however often it occurs, so that the kernel sees it as one object too. */
function standInFor(
  value: unknown,
  call: Call,
  type: string,
  empty: object,
  fill: (standIn: StandIn) => void,
): unknown {
  call.standIns ??= new Map();
  call.links ??= new Map();
  const known = call.standIns.get(type) ?? new Map<unknown, StandIn>();
  call.standIns.set(type, known);
  let standIn = known.get(value);
  if (standIn?.open) return refuse(call, value, " that contains itself");
  // What was read through a parameter that is not written must be read again under the stricter rules.
  if (!standIn || (call.written && !standIn.written)) {
    standIn ??= { parts: Object.assign(empty as Parts, { [LINKS]: call.links }) };
    known.set(value, standIn);
    standIn.written = call.written;
    standIn.open = true;
    fill(standIn);
    standIn.open = false;
  }
  return remember(standIn.parts, value, call);
}

export function readStruct(value: unknown, call: Call, type: string, fields: readonly Slot[]): unknown {
  if (typeof value !== "object" || value === null || isData(value)) return refuse(call, value);
  const original = value as Parts;
  // Own properties from the start, so that a field named __proto__ is only a field.
  const empty = Object.fromEntries(fields.map(([name]) => [name, undefined]));
  return standInFor(value, call, type, empty, (standIn) => {
    const { parts } = standIn;
    for (const field of fields) {
      parts[field[0]] = readPart(field, original[field[0]], call, ".");
      if (call.fault) return;
    }
    const given = fields.map(([name]) => parts[name]);
    standIn.commit = (restore) => {
      fields.forEach(([name], k) => {
        if (!Object.is(parts[name], given[k])) original[name] = restore(parts[name]);
      });
    };
  });
}

export function tupleReader(items: readonly Slot[]): Reader {
  return (value, call) => {
    if (!Array.isArray(value)) return refuse(call, value);
    if (value.length !== items.length) return refuse(call, value, ` of length ${value.length}`);
    return items.map((item, k) => (call.fault ? undefined : readPart(item, value[k], call)));
  };
}

/** Reads an array whose elements are not numbers. The slot's name is the element type. */
export function listReader([type, expected, read]: Slot, readLayout: LayoutReader): Reader {
  return (value, call) => {
    const layout = readLayout(value, call);
    if (!layout) return;
    const { data, shape, count } = layout;
    if (!Array.isArray(data)) return refuse(call, value);
    const items = standInFor(value, call, `${shape.length} ${type}`, [], (standIn) => {
      const parts = layout.transfer(standIn.parts as unknown as unknown[]);
      for (let k = 0; k < count && !call.fault; k++) parts[k] = readPart([`[${k}]`, expected, read], parts[k], call);
      const given = parts.slice();
      standIn.commit = (restore) => {
        if (parts.length !== count && data !== value) throw new TypeError("Only a plain array can change its length");
        if (parts.length !== count) data.length = parts.length;
        parts.forEach((part, k) => {
          if (k < count && Object.is(part, given[k])) return;
          data[data === value ? k : positionOf(layout, k)] = restore(part);
        });
      };
    });
    return remember(layout.wrap(items as unknown[]), value, call);
  };
}

/** Reads a value of an abstract type, which only the value itself can make concrete. */
export function readUnknown(value: unknown, call: Call): unknown {
  if (kindOf(value) === "Float64Array") return arrayReader(floatElements(Float64Array), readVector)(value, call);
  return ["number", "boolean", "string", "undefined"].includes(typeof value) ? value : refuse(call, value);
}
