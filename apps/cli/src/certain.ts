/** For a value that the code around it guarantees, such as the result at an index that was solved. */
export function certain<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error("A value that must exist is missing.");
  return value;
}
