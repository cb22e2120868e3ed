import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { attempts } from "@hedgerow/db/schema";
import { getIntrospectionQuery } from "graphql";
import { afterEach, describe, expect, it, vi } from "vitest";
import { DEFAULT_LIMITS } from "../../../packages/core/src/limits";
import { LIMIT_VARIABLES } from "../../cli/src/server/environment";
import { REQUEST_LIMITS } from "../src/http/limits/sizes";
import { schema } from "../src/schema";
import { connect } from "./client";
import { PASSWORD, startTestServer } from "./harness";

const limits = { requests: 100, strangerRequests: 20, subscriptions: 2, signInAttempts: 2, guesses: 4 };
// The proxy is trusted so that a test can come from many addresses.
const server = await startTestServer({ worker: false, limits, trustedProxies: ["loopback"] });
const owner = await server.user("owner", "Team");
const { teamId } = owner;

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const repeat = (count, make) => many(count, make).join(" ");
const exceeded = (limit) => ({ code: "LIMIT_EXCEEDED", limit });
const from = (address) => ({ "x-forwarded-for": address });
const post = (path, body, headers = owner.headers) =>
  fetch(server.url + path, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body,
  });
async function outcome(response) {
  const { errors } = await response.json();
  return { status: response.status, ...errors?.[0].extensions };
}
const CHECK =
  "query($input: CheckParametersInput!) { checkParameters(input: $input) { issues { path message } } }";

/** A comb: one price in year 1, then straight branches to year 24. */
function givenTree(branches) {
  const nodes = many(23 * branches, (index) => ({
    id: index + 1,
    parent: index % 23 === 0 ? 0 : index,
    year: (index % 23) + 2,
    probability: 1 / branches,
    price: 40 + index / 1000,
  }));
  const root = { id: 0, parent: null, year: 1, probability: 1, price: 50 };
  return { horizon: 24, uncertainty: { kind: "given", nodes: [root, ...nodes] } };
}

afterEach(() => vi.useRealTimers());

describe("what users bring", () => {
  it("includes introspection in full", async () => {
    const query = getIntrospectionQuery({
      specifiedByUrl: true,
      schemaDescription: true,
      inputValueDeprecation: true,
    });
    expect((await server.stranger.ask(query)).types.length).toBeGreaterThan(100);
  });

  it("is weighed by fields that exist", () => {
    const source = readFileSync(join(import.meta.dirname, "../src/http/limits/weights.ts"), "utf8");
    const missing = [...source.matchAll(/"(\w+)\.(\w+)"/g)].filter(
      ([, type, field]) => !schema.getType(type)?.getFields()[field],
    );
    expect(missing.map(([name]) => name)).toEqual([]);
  });

  it("includes every result of every variant of every team, at the default page sizes", async () => {
    const query = `{ viewer { teams { scenarios { nodes { name variants { nodes { name latestRun { stale result {
      metrics { key label value unit standardError } series { key x y unit } } } } } } } } } }`;
    expect((await owner.ask(query)).teams).toHaveLength(1);
  });

  it("includes the largest upload as base64, and brackets inside a text", async () => {
    const text = `\\"${"[{,".repeat(100)}\\${Buffer.alloc(10 * 2 ** 20).toString("base64")}\\`;
    expect((await owner.send("{ viewer { id } }", { text })).errors).toBeUndefined();
  });

  it("includes the largest given tree, though not sixty times in one answer", async () => {
    const parameters = givenTree(869);
    const { id, latest } = await owner.mutate(
      "createScenario",
      { teamId, name: "Given", model: "coppice-farm", parameters },
      "id latest { parameters }",
    );
    expect(latest.parameters.uncertainty.nodes).toHaveLength(19_988);
    const greedy = `{ scenario(id: "${id}") { latest { ${repeat(60, (n) => `p${n}: parameters`)} } } }`;
    expect((await owner.send(greedy)).errors).toMatchObject([
      { extensions: exceeded("the cost of an answer") },
    ]);
  });
});

describe("one request", () => {
  const RUN =
    "variant { scenario { variants(first: $n) { nodes { versions(first: $n) { nodes { number } } } } } }";
  const wide = `runs(first: $n) { nodes { ${RUN} } }`;
  const deep = `${"scenario { latest { ".repeat(11)} number ${"} } ".repeat(11)}`;
  const doubling = repeat(30, (n) => `fragment F${n} on Run { ...F${n + 1} ...F${n + 1} }`);
  const tenWide = `fragment Ten on Scenario { ${repeat(10, (n) => `a${n}: id`)} }`;

  // Each is a selection on a run, with what the operation declares and what follows it.
  const cases = [
    ["the depth of a query", deep],
    ["the depth of a query", "...Deep", "", `fragment Deep on Run { ${deep} }`],
    ["the depth of a query", "id", "", `fragment Unused on Run { ${deep} }`],
    ["the aliases in a query", repeat(201, (n) => `a${n}: id`)],
    ["the aliases in a query", repeat(20, (n) => `s${n}: scenario { ...Ten }`), "", tenWide],
    ["the repeats in a query", "id ".repeat(400)],
    ["the repeats in a query", "...F0", "", doubling],
    ["the fields of a query", repeat(10_001, (n) => `f${n}`)],
    ["the definitions in a query", "id", "", repeat(201, (n) => `fragment F${n} on Run { id }`)],
    ["the nesting of a request", `id(x: ${"[".repeat(20_000)}${"]".repeat(20_000)})`],
    ["the nesting of a request", "id", `($x: ${"[".repeat(20_000)}ID${"]".repeat(20_000)})`],
    ["the tokens of a query", `id(x: [${"1 ".repeat(100_000)}])`],
    ["the lines of a query", `id ${"\n".repeat(10_000)}`],
    ["the length of a query", `id ${" ".repeat(1_000_000)}`],
    ["the cost of a query", `scenario { ${wide.replaceAll("$n", "200")} }`],
    ["the cost of a query", `scenario { ${wide} }`, "($n: Int = 200)"],
    ["the cost of a query", "scenario { ...Wide }", "($n: Int)", `fragment Wide on Scenario { ${wide} }`],
    [
      "the cost of a query",
      "scenario { runs(first: 500) { nodes { scenario { variants { nodes { diff(from: 1) { path } } } } } } }",
    ],
    ["the cost of a query", `scenario { less: runs(first: -500) { nodes { ${RUN} } } ${wide} }`, "($n: Int)"],
  ];

  it.each(cases.map(([limit, ...parts], n) => [limit, n, ...parts]))(
    "is refused for %s, as a query and as a subscription (%i)",
    async (limit, _, selection, declared = "", rest = "") => {
      const variables = declared.includes("=") ? {} : { n: 200 };
      const text = (kind, field) => `${kind} ${declared} { ${field}(id: "any") { ${selection} } } ${rest}`;
      expect(await owner.refusal(text("query", "run"), variables)).toMatchObject(exceeded(limit));
      const events = owner.subscribe(text("subscription", "runUpdated"), variables);
      expect((await events.next()).value.errors).toMatchObject([{ extensions: exceeded(limit) }]);
      await events.return();
    },
  );

  it("leaves faults of syntax and fragments that hold themselves to GraphQL", async () => {
    expect((await owner.refusal("{ viewer { id ")).code).toBe("GRAPHQL_PARSE_FAILED");
    const circle = "{ viewer { ...A } } fragment A on Viewer { id ...A }";
    expect((await owner.refusal(circle)).message).toContain("within itself");
  });

  it("is refused for its size, also once unpacked, and more strictly from a stranger", async () => {
    const padded = (bytes) => JSON.stringify({ query: "{ models { id } }", padding: "x".repeat(bytes) });
    const tooLarge = { status: 413, ...exceeded("the size of a request") };
    const huge = padded(20 * 2 ** 20);
    expect(await outcome(await post("/graphql", huge))).toEqual(tooLarge);
    const packed = { ...owner.headers, "content-encoding": "gzip" };
    expect(await outcome(await post("/graphql", gzipSync(huge), packed))).toEqual(tooLarge);
    expect(await outcome(await post("/graphql", padded(200_000), {}))).toEqual({
      status: 401,
      code: "UNAUTHENTICATED",
    });
    expect(await outcome(await post("/api/auth/sign-in/email", padded(11_000), {}))).toEqual({
      status: 413,
      ...exceeded("the size of a sign-in"),
    });
  });

  it("is refused for JSON that is too deep or too full, in a body or an address", async () => {
    const nested = (depth) => `{"x":${"[".repeat(depth)}${"]".repeat(depth)}}`;
    const ask = async (variables) =>
      outcome(await post("/graphql", `{"query":"{ viewer { id } }","variables":${variables}}`));
    expect(await ask(nested(62))).toEqual({ status: 200 });
    expect(await ask(nested(63))).toMatchObject(exceeded("the nesting of a request"));
    expect(await ask(nested(1_000_000))).toMatchObject(exceeded("the nesting of a request"));
    expect(await ask(`{"x":[${"0,".repeat(1_000_000)}0]}`)).toMatchObject(
      exceeded("the values in a request"),
    );
    const keys = JSON.stringify(Object.fromEntries(many(1001, (n) => [n, { n }])));
    expect(await ask(keys)).toMatchObject(exceeded("the keys of an object"));
    const address = `${server.url}/graphql?${new URLSearchParams({ query: "{ viewer { id } }", variables: nested(99) })}`;
    expect(await outcome(await fetch(address, { headers: owner.headers }))).toMatchObject(
      exceeded("the nesting of a request"),
    );
  });

  it("holds a bounded number of changes, and of passwords to hash", async () => {
    const input = (count) => ({
      model: "heat-pumps",
      changes: many(count, (value) => ({ path: "price", value })),
    });
    expect(await owner.ask(CHECK, { input: input(2000) })).toEqual({ issues: [] });
    expect(await owner.refusal(CHECK, { input: input(2001) })).toMatchObject(
      exceeded("the changes in an input"),
    );
    const guess = (n) => `p${n}: changePassword(input: { currentPassword: "${n}", newPassword: "" }) { id }`;
    expect(await owner.refusal(`mutation { ${repeat(30, guess)} }`)).toMatchObject(
      exceeded("the cost of a query"),
    );
  });

  it("finds no parameter by the names of JavaScript's own properties", async () => {
    const polluting = JSON.parse('{"__proto__":{"polluted":1}}');
    const paths = [
      "__proto__",
      "__proto__.polluted",
      "constructor.prototype.polluted",
      "extras.length",
      "policy.toString",
    ];
    const check = async (more) =>
      (await owner.ask(CHECK, { input: { model: "heat-pumps", ...more } })).issues;
    const unknown = (path) => ({ path, message: expect.stringContaining("Unknown parameter") });
    expect(await check({ changes: paths.map((path) => ({ path, value: 1 })) })).toEqual(paths.map(unknown));
    expect(await check({ parameters: polluting })).toEqual([unknown("__proto__")]);
    expect(await check({ changes: [{ path: "policy", value: polluting }] })).toEqual([
      unknown("policy.__proto__"),
    ]);
    const literal =
      '{ checkParameters(input: { model: "heat-pumps", parameters: { __proto__: { polluted: 1 } } }) { issues { path message } } }';
    expect((await owner.ask(literal)).issues).toEqual([unknown("__proto__")]);
    expect({}.polluted).toBeUndefined();
  });
});

describe("many requests", () => {
  const signIn = async (address, email, password = "a wrong password") =>
    outcome(await post("/api/auth/sign-in/email", JSON.stringify({ email, password }), from(address)));
  const sixMinutesLater = () => vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 6 * 60_000 });
  afterEach(() => server.core.db.delete(attempts));

  it("are counted for each token, and for each address of strangers", async () => {
    const { secret } = await owner.mutate("createApiToken", { name: "Busy" }, "secret");
    const busy = [
      [{ authorization: `Bearer ${secret}` }, limits.requests, "requests with a token or session"],
      [from("192.0.2.1"), limits.strangerRequests, "requests without an account"],
    ];
    for (const [headers, most, limit] of busy) {
      const answers = await Promise.all(
        many(most + 1, () => post("/graphql", '{"query":"{ __typename }"}', headers)),
      );
      const refused = answers.filter(({ ok }) => !ok);
      expect(await Promise.all(refused.map(outcome))).toMatchObject([{ status: 429, ...exceeded(limit) }]);
      expect(Number(refused[0].headers.get("retry-after"))).toBeGreaterThan(0);
    }
    expect(await owner.ask("{ __typename }")).toBe("Query");
    expect(await connect(server.url, undefined, from("192.0.2.2")).ask("{ __typename }")).toBe("Query");
  });

  it("hold a bounded number of subscriptions open for a user", async () => {
    async function open() {
      const events = owner.subscribe(`subscription { teamChanged(id: "${teamId}") { kind } }`);
      return { events, limit: (await events.next()).value.errors?.[0].extensions.limit };
    }
    const [first, second, third] = [await open(), await open(), await open()];
    expect([first.limit, second.limit, third.limit]).toEqual([
      undefined,
      undefined,
      "a user's open subscriptions",
    ]);
    await first.events.return();
    const next = await vi.waitUntil(
      async () => {
        const attempt = await open();
        return !attempt.limit && attempt;
      },
      { timeout: 60_000, interval: 500 },
    );
    await Promise.all([second.events.return(), next.events.return()]);
  });

  it("stop guessing a password, even all at once, but neither for long nor from elsewhere", async () => {
    const guesses = await Promise.all(
      many(5, (n) => signIn(`2001:db8::${n}`, n % 2 ? owner.email : "Owner@example.org")),
    );
    expect(guesses.map(({ status }) => status).sort()).toEqual([401, 401, 429, 429, 429]);
    expect(await signIn("2001:db8::9", owner.email, PASSWORD)).toMatchObject(exceeded("sign-in attempts"));
    expect(await signIn("2001:db8:0:1::9", owner.email, PASSWORD)).toEqual({ status: 200 });
    sixMinutesLater();
    expect(await signIn("2001:db8::9", owner.email, PASSWORD)).toEqual({ status: 200 });
  });

  it("stop guessing from many addresses, but not the owner at a familiar one", async () => {
    await signIn("192.0.2.10", owner.email, PASSWORD);
    for (const address of many(limits.guesses, (n) => `198.51.100.${n}`)) await signIn(address, owner.email);
    expect(await signIn("198.51.100.99", owner.email)).toMatchObject(
      exceeded("sign-in attempts on an account"),
    );
    expect(await signIn("192.0.2.10", owner.email, PASSWORD)).toEqual({ status: 200 });
  });

  it("stop one address guessing at many accounts", async () => {
    for (const email of many(limits.guesses, (n) => `user${n}@example.org`))
      await signIn("192.0.2.20", email);
    expect(await signIn("192.0.2.20", owner.email)).toMatchObject(
      exceeded("sign-in attempts from an address"),
    );
  });

  it("stop guessing the current password, or a link", async () => {
    const change = () => owner.refuse("changePassword", { currentPassword: "wrong", newPassword: PASSWORD });
    const limitsMet = (await Promise.all(many(3, change))).flatMap(({ limit }) => limit ?? []);
    expect(limitsMet).toEqual(["attempts at the current password"]);

    const guesser = connect(server.url, undefined, from("192.0.2.30"));
    for (let n = 0; n < limits.guesses; n++) {
      expect((await guesser.refusal(`{ invitation(token: "${n}") { role } }`)).code).toBe("NOT_FOUND");
    }
    expect(await guesser.refuse("acceptInvitation", { token: "x" })).toMatchObject(
      exceeded("attempts at links"),
    );
  });
});

describe("docs/limits.md", () => {
  const root = join(import.meta.dirname, "../../..");
  const sources = ["packages/core", "packages/formats", "packages/parameters", "packages/solver", "apps/api"]
    .flatMap((workspace) =>
      readdirSync(join(root, workspace, "src"), { recursive: true, encoding: "utf8" })
        .filter((name) => name.endsWith(".ts"))
        .map((name) => readFileSync(join(root, workspace, "src", name), "utf8")),
    )
    .join("\n");
  const rows = [
    ...readFileSync(join(root, "docs/limits.md"), "utf8").matchAll(
      /^\| (.+?) \| ([\d,]+).*? \|.*\| `(\w+)` \|$/gm,
    ),
  ].map(([, limit, figure, setBy]) => ({ limit, figure: Number(figure.replaceAll(",", "")), setBy }));

  /** Most constants are private to their files, so they are read from the source, as products of numbers. */
  function constant(name) {
    const [, product] = new RegExp(`const ${name}(?:: number)? = (.+);`).exec(sources) ?? [];
    return product
      ?.split(" * ")
      .reduce((value, factor) => value * (factor === "MEGABYTE" ? 1 : Number(factor.replaceAll("_", ""))), 1);
  }

  it("gives the figures of the code", () => {
    const byVariable = Object.fromEntries(
      Object.entries(LIMIT_VARIABLES).map(([key, name]) => [name, DEFAULT_LIMITS[key]]),
    );
    const inCode = ({ limit, setBy }) =>
      setBy === "REQUEST_LIMITS" ? REQUEST_LIMITS[limit] : (byVariable[setBy] ?? constant(setBy));
    expect(rows.map(({ limit, figure }) => [limit, figure])).toEqual(
      rows.map((row) => [row.limit, inCode(row)]),
    );
    expect(rows.map(({ setBy }) => setBy)).toEqual(expect.arrayContaining(Object.values(LIMIT_VARIABLES)));
  });

  it("has every limit that a refusal can name", () => {
    const named = sources.matchAll(/(?:new (?:Limit|TooLarge)Error\(|refuseLarger\(|\blimit: )\s*"(.+?)"/g);
    const names = [...Object.keys(REQUEST_LIMITS), ...[...named].map(([, name]) => name)];
    expect(names.filter((name) => !rows.some(({ limit }) => limit === name))).toEqual([]);
  });
});
