/**
 * The loads and stores of a vector loop. Consecutive entries move as whole registers. So do the parts of pixels,
 * vertices and complex numbers, which lie interleaved and are sorted in the registers. Any others move lane by lane.
 */
import { MARGIN } from "../../../../runtime/convention.ts";
import { type Atom, type ElementType, elementOf, int, type Op } from "../../../ir/nodes.ts";
import { offsetOf } from "../../../ir/offsets.ts";
import { isAccess } from "../../../ir/operations.ts";
import { intervalOf } from "../../../ir/ranges/intervals.ts";
import { type Polynomial, polynomialKey, shifted, termsKey } from "../../../ir/ranges/polynomial.ts";
import { type Code, i32 } from "../code.ts";
import { accessInstruction, entrySize, type Place, placeText, safeAddress, storedForm } from "../values.ts";
import { deinterleave, interleave, isInterleavable } from "./interleaving.ts";
import { lanesPerRegister, type NumberForm, type Vector, type Vectors } from "./registers.ts";
import type { VectorValues } from "./values.ts";

/** In entries: with a constant stride up to this, the lanes that are switched off still lie within the margin. */
const NEAR = 8;

const typeOf = (access: Op): ElementType => elementOf(access.args[0].type);
const offset = (access: Op): Polynomial => offsetOf(access) as Polynomial;
const groupKey = (access: Op): string => `${(access.args[0] as { id?: number }).id} ${termsKey(offset(access))}`;
const moved = ({ address, displacement }: Place, bytes: number): Place => ({
  address,
  displacement: displacement + bytes,
});

export class VectorAccesses {
  private readonly vectors: Vectors;
  private readonly code: Code;
  /** The parts that have been loaded since the last store, by their group and the offset of its first. */
  private readonly loaded = new Map<string, { first: number; parts: (part: number) => Vector }[]>();
  /** Stores that wait for the other parts of their group. */
  private pending: { store: Op; value: Vector }[] = [];

  constructor(private readonly values: VectorValues) {
    this.vectors = values.vectors;
    this.code = values.vectors.code;
  }

  /** The form in which lanes are moved one by one, or are interleaved. */
  private laneForm(access: Op): NumberForm {
    return storedForm(typeOf(access)) as NumberForm;
  }

  private interleaving(access: Op): number | undefined {
    const stride = this.values.lanes.strideOf(access);
    return stride !== undefined && isInterleavable(entrySize(access), stride) ? stride : undefined;
  }

  /** Before any other kind of statement, and at the end of a block. */
  flush(): void {
    for (const { store, value } of this.pending.splice(0)) this.scatter(store, value, undefined);
    this.loaded.clear();
  }

  /** Waiting stores go first, unless the access is to another buffer or another part. */
  flushFor(access: Op): void {
    const isApart = ({ store }: { store: Op }): boolean =>
      store.args[0] !== access.args[0] ||
      (groupKey(store) === groupKey(access) &&
        (offset(store).constant - offset(access).constant) % (this.interleaving(store) as number) !== 0);
    if (!this.pending.every(isApart)) this.flush();
  }

  /** `siblings` are the statements of its block. */
  load(access: Op, mask: Vector | undefined, siblings: readonly Op[]): Vector {
    this.flushFor(access);
    const stride = this.values.lanes.strideOf(access);
    const parts = this.interleaving(access);
    const vector =
      stride === 1 ? this.consecutive(access) : parts ? this.part(access, parts, siblings) : this.gather(access, mask);
    return this.vectors.held(vector);
  }

  private consecutive(access: Op): Vector {
    const { vectors } = this;
    const [size, sign] = [entrySize(access), typeOf(access)[0] === "i" ? "s" : "u"];
    const place = this.place(access);
    const form = size <= 2 && vectors.count >= 8 ? "i16" : this.laneForm(access);
    return vectors.of(form, (k) => {
      const at = placeText(moved(place, k * size * lanesPerRegister(form)));
      if (size * lanesPerRegister(form) === 16) return `(v128.load ${at})`;
      if (size === 2 || form === "i16") return `(v128.load${size === 2 ? "16x4" : "8x8"}_${sign} ${at})`;
      return `(i32x4.extend_low_i16x8_${sign} (v128.load8x8_${sign} ${at}))`;
    });
  }

  private place(access: Op, at = offset(access)): Place {
    const { address, displacement } = this.values.scalars.place(access, at);
    return { address: this.code.hold("i32", address), displacement };
  }

  private part(access: Op, stride: number, siblings: readonly Op[]): Vector {
    const key = groupKey(access);
    const { constant } = offset(access);
    const groups = this.loaded.get(key) ?? [];
    let group = groups.find(({ first }) => constant >= first && constant < first + stride);
    if (!group) {
      const constants = siblings
        .filter((other) => isAccess(other) && groupKey(other) === key)
        .map((other) => offset(other).constant);
      const first = constant - ((constant - Math.min(constant, ...constants)) % stride);
      group = {
        first,
        parts: deinterleave(
          this.vectors,
          typeOf(access),
          stride,
          this.place(access, shifted(offset(access), first - constant)),
        ),
      };
      this.loaded.set(key, [...groups, group]);
    }
    return group.parts(constant - group.first);
  }

  /** Where each lane's entry is. A lane that is switched off may have any subscript, and is sent somewhere harmless. */
  private addresses(access: Op, mask: Vector | undefined): (lane: number) => Place {
    const { code, vectors, values } = this;
    const size = entrySize(access);
    const [slope, stride] = [values.lanes.slopeOf(access), values.lanes.strideOf(access)];
    const isSpeculative = access.attributes?.isSpeculative;
    const guarded = (address: string): string => (isSpeculative ? safeAddress(code.hold("i32", address)) : address);
    const plain = { ...access, attributes: { ...access.attributes, isSpeculative: false } };
    if (stride !== undefined && stride > 0 && stride <= NEAR) {
      const first = this.place(access);
      return (lane) => moved(first, lane * stride * size);
    }
    if (slope && !mask) {
      const { address, displacement } = this.place(plain);
      return (lane) => ({
        address: guarded(
          lane === 0 ? address : `(i32.add ${address} ${values.scalars.polynomial(slope, lane * size)})`,
        ),
        displacement,
      });
    }
    const { constant, terms } = offset(access);
    const varies = ({ factors }: Polynomial["terms"][number]): boolean =>
      factors.some((factor) => values.lanes.varies(factor));
    const { address, displacement } = this.place(plain, {
      constant,
      terms: terms.filter((term) => !varies(term)),
      key: undefined,
    });
    const run = (op: string, a: Vector, b: Vector): Vector =>
      vectors.of("i32", (k) => `(i32x4.${op} ${a.registers[k]} ${b.registers[k]})`);
    const scaled = (vector: Vector, by: number): Vector =>
      Number.isInteger(Math.log2(by)) && by < 2 ** 31
        ? vectors.of("i32", (k) => `(i32x4.shl ${vector.registers[k]} ${i32(Math.log2(by))})`)
        : run("mul", vector, values.read(int(by), "i32"));
    const all = terms
      .filter(varies)
      .map(({ coefficient, factors }) =>
        scaled(
          factors.map((factor: Atom) => values.read(factor, "i32")).reduce((a, b) => run("mul", a, b)),
          coefficient * size,
        ),
      )
      .reduce((a, b) => run("add", a, b), vectors.splat("i32", address));
    const lanes = vectors.held(mask ? vectors.blend(mask, all, values.read(int(MARGIN), "i32")) : all);
    return (lane) => ({ address: guarded(vectors.lane(lanes, lane)), displacement });
  }

  private gather(access: Op, mask: Vector | undefined): Vector {
    const form = this.laneForm(access);
    const width = lanesPerRegister(form);
    const bits = 8 * entrySize(access);
    const address = this.addresses(access, mask);
    return this.vectors.of(form, (k) => {
      const places = Array.from({ length: width }, (_, lane) => address(k * width + lane));
      if (bits >= 32)
        return places.reduce(
          (vector, { address: at, displacement }, lane) =>
            lane === 0
              ? `(v128.load${bits}_zero offset=${displacement} ${at})`
              : `(v128.load${bits}_lane offset=${displacement} ${lane} ${at} ${vector})`,
          "",
        );
      const [first, ...others] = places.map(
        (place) => `(${accessInstruction("load", typeOf(access))} ${placeText(place)})`,
      );
      return others.reduce(
        (vector, entry, lane) => `(i32x4.replace_lane ${lane + 1} ${vector} ${entry})`,
        `(i32x4.splat ${first})`,
      );
    });
  }

  /** `unconditional` has the accesses that every lane makes anyway. */
  store(access: Op, mask: Vector | undefined, unconditional: readonly Op[]): void {
    const { vectors, values } = this;
    this.flushFor(access);
    const stride = values.lanes.strideOf(access);
    const isShort = stride === 1 && entrySize(access) <= 2 && vectors.count >= 8;
    const value = vectors.held(values.read(access.args[1], isShort ? "i16" : this.laneForm(access)));
    const parts = mask ? undefined : this.interleaving(access);
    if (parts) {
      this.pending.push({ store: access, value });
      this.complete(access, parts);
      return;
    }
    this.loaded.clear();
    // Writing back what is there is harmless only where the entry is known to be this iteration's own.
    const isOwn = (other: Op): boolean =>
      other.args[0] === access.args[0] && polynomialKey(offset(other)) === polynomialKey(offset(access));
    if (stride !== 1) this.scatter(access, value, mask);
    else if (!mask) this.storeConsecutive(access, value);
    else if (unconditional.some(isOwn))
      this.storeConsecutive(access, vectors.blend(mask, value, this.consecutive(access)));
    else {
      this.code.push(`(if ${vectors.anyOf(vectors.of(mask.form, (k) => `(v128.not ${mask.registers[k]})`))} (then`);
      this.scatter(access, value, mask);
      this.code.push(") (else");
      this.storeConsecutive(access, value);
      this.code.push("))");
    }
  }

  /** Writes the group of a waiting store, if all its parts are now there. */
  private complete(access: Op, stride: number): void {
    const members = this.pending
      .filter(({ store }) => groupKey(store) === groupKey(access))
      .sort((a, b) => offset(a.store).constant - offset(b.store).constant);
    if (
      members.length < stride ||
      offset(members[stride - 1].store).constant - offset(members[0].store).constant !== stride - 1
    )
      return;
    this.pending = this.pending.filter((waiting) => !members.includes(waiting));
    interleave(
      this.vectors,
      typeOf(access),
      members.map(({ value }) => value),
      this.place(members[0].store),
    );
    this.loaded.clear();
  }

  private storeConsecutive(access: Op, value: Vector): void {
    const { code } = this;
    const size = entrySize(access);
    const { address, displacement } = this.place(access);
    const sign = intervalOf(access.args[1]).low < 0 ? "s" : "u";
    // Each value fits its type, so saturating it changes nothing.
    const halved = (registers: readonly string[], instruction: string): string[] => {
      const held = registers.length === 1 ? [code.hold("v128", registers[0])] : registers;
      return held.flatMap((register, k) => (k % 2 ? [] : `(${instruction} ${register} ${held[k + 1] ?? register})`));
    };
    let { registers } = value;
    if (value.form === "i32" && size < 4) registers = halved(registers, `i16x8.narrow_i32x4_${sign}`);
    if (size === 1) registers = halved(registers, `i8x16.narrow_i16x8_${sign}`);
    const bytes = Math.min(16, size * this.vectors.count);
    for (const [k, register] of registers.entries())
      code.push(
        bytes === 16
          ? `(v128.store offset=${displacement + 16 * k} ${address} ${register})`
          : `(v128.store${8 * bytes}_lane offset=${displacement} 0 ${address} ${register})`,
      );
  }

  private scatter(access: Op, value: Vector, mask: Vector | undefined): void {
    const { code, vectors } = this;
    const size = entrySize(access);
    const width = lanesPerRegister(value.form);
    const addressOf = this.addresses(access, undefined);
    const active = mask && vectors.held(vectors.reform(mask, "m32"));
    for (let lane = 0; lane < vectors.count; lane++) {
      const { address, displacement } = addressOf(lane);
      const position = ((lane % width) * 16) / width / size;
      const store = `(v128.store${8 * size}_lane offset=${displacement} ${position} ${address} ${value.registers[Math.floor(lane / width)]})`;
      code.push(active ? `(if ${vectors.lane(active, lane)} (then ${store}))` : store);
    }
  }
}
