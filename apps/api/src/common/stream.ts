type Streamed<Value> = { value: Value } | { error: unknown };

/** An error thrown by a subscription's source would cut the stream. This delivers it as a last event, with its code. */
export async function* deliveringErrors<Value>(
  source: AsyncIterable<Value>,
): AsyncGenerator<Streamed<Value>> {
  try {
    for await (const value of source) yield { value };
  } catch (error) {
    yield { error };
  }
}

export function unwrapEvent<Value>(event: Streamed<Value>): Value {
  if ("error" in event) throw event.error;
  return event.value;
}
