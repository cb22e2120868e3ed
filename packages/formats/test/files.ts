export const file = (name, content) => ({
  name,
  bytes: typeof content === "string" ? Buffer.from(content) : content,
});
export const csv = (content) => file("table.csv", content);
export const textOf = ({ bytes }) => new TextDecoder().decode(bytes);
export const failureOf = (promise) =>
  promise.then(
    () => undefined,
    (error) => error,
  );
