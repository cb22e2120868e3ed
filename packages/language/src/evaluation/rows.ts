import { calculate, valueInYear } from "./arithmetic";
import type { Arithmetic, Term, Value } from "./term";

function combine(
  operation: Arithmetic,
  left: Float64Array,
  right: Float64Array,
  row: Float64Array,
  count: number,
): void {
  // The commonest operations have loops of their own, which the compiler keeps tight.
  if (operation === "+") for (let at = 0; at < count; at++) row[at] = left[at]! + right[at]!;
  else if (operation === "-") for (let at = 0; at < count; at++) row[at] = left[at]! - right[at]!;
  else if (operation === "*") for (let at = 0; at < count; at++) row[at] = left[at]! * right[at]!;
  else if (operation === "max") for (let at = 0; at < count; at++) row[at] = Math.max(left[at]!, right[at]!);
  else if (operation === "min") for (let at = 0; at < count; at++) row[at] = Math.min(left[at]!, right[at]!);
  else for (let at = 0; at < count; at++) row[at] = calculate(operation, left[at]!, right[at]!);
}

/** Rows are kept for reuse until they hold this many numbers. */
const MOST_KEPT = 2 ** 20;

/**
 * Evaluates terms at many points at once. A row may be longer than `count`, belongs to this object, and
 * is good until the next `moveTo` or `tidy`.
 */
export class Rows {
  count = 0;
  /** By process. */
  inputs: readonly Float64Array[] = [];
  private readonly known = new Map<Value, Float64Array>();
  private buffers: Float64Array[] = [];
  private capacity = 0;
  private taken = 0;
  private era = {};

  moveTo(inputs: readonly Float64Array[], count: number): this {
    this.inputs = inputs;
    this.count = count;
    if (count > this.capacity) {
      this.capacity = Math.max(count, 2 * this.capacity);
      this.buffers = [];
    }
    this.forget();
    return this;
  }

  /** Call it where no row is in use, to keep memory bounded. */
  tidy(): void {
    if (this.taken * this.capacity > MOST_KEPT) this.forget();
  }

  of(value: Value): Float64Array {
    let row = this.known.get(value);
    if (!row) {
      row = typeof value === "number" ? this.blank().fill(value, 0, this.count) : this.evaluate(value);
      this.known.set(value, row);
    }
    return row;
  }

  private forget(): void {
    this.known.clear();
    this.taken = 0;
    this.era = {};
  }

  private blank(): Float64Array {
    if (this.taken === this.buffers.length) this.buffers.push(new Float64Array(this.capacity));
    return this.buffers[this.taken++]!;
  }

  private evaluate({ operation, operands, detail }: Term): Float64Array {
    const { count } = this;
    if (operation === "input") return this.inputs[detail!.input!.index]!;
    if (operation === "external" || operation === "list") {
      const rows = operands.map((operand) => this.of(operand));
      return (
        detail?.external?.evaluate?.(rows, count, this.blank(), this.era) ?? this.blank().fill(Number.NaN)
      );
    }
    const first = this.of(operands[0]!);
    if (operation === "result") return first;
    const row = this.blank();
    if (operation === "at") {
      for (let at = 0; at < count; at++) row[at] = valueInYear(detail!.series!, first[at]!);
    } else if (operation === "if") {
      const [yes, no] = [this.of(operands[1]!), this.of(operands[2]!)];
      for (let at = 0; at < count; at++)
        row[at] = first[at] === 1 ? yes[at]! : first[at] === 0 ? no[at]! : Number.NaN;
    } else {
      combine(operation, first, operands.length > 1 ? this.of(operands[1]!) : first, row, count);
    }
    return row;
  }
}
