import type { Rows } from "./find-rows";

export interface SnippetRequest {
  url: string;
  query: string;
  variables: object;
  rows?: Rows;
}

const inShell = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
const inR = (text: string): string => `'${text.replace(/[\\']/g, "\\$&")}'`;

function inPython(value: unknown): string {
  if (value === null || value === undefined) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (Array.isArray(value)) return `[${value.map(inPython).join(", ")}]`;
  if (typeof value !== "object") return JSON.stringify(value);
  const given = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return `{${given.map(([name, inner]) => `${inPython(name)}: ${inPython(inner)}`).join(", ")}}`;
}

function curl({ url, query, variables }: SnippetRequest): string {
  // A string or a comment may depend on the spaces and line ends.
  const brief = /["#]/.test(query) ? query : query.replace(/\s+/g, " ");
  return `curl --silent --show-error ${inShell(url)} \\
  --header "Authorization: Bearer $HEDGEROW_TOKEN" \\
  --header 'Content-Type: application/json' \\
  --data ${inShell(JSON.stringify({ query: brief, variables }))}`;
}

function pythonFrame({ path, heading }: Rows): string {
  const part = `answer["data"]${path.map((step) => `[${inPython(step)}]`).join("")}`;
  if (!heading) return `frame = pandas.json_normalize(${part})`;
  return `table = ${part}
frame = pandas.DataFrame(
    [row["cells"] for row in table["rows"]["nodes"]],
    columns=[column["${heading}"] for column in table["columns"]],
)`;
}

function python({ url, query, variables, rows }: SnippetRequest): string {
  return `import json, os, urllib.error, urllib.request
import pandas

query = """
${query.replace(/\\|"(?="")/g, "\\$&")}
"""
variables = ${inPython(variables)}

request = urllib.request.Request(
    ${inPython(url)},
    json.dumps({"query": query, "variables": variables}).encode(),
    {"Content-Type": "application/json", "Authorization": "Bearer " + os.environ["HEDGEROW_TOKEN"]},
)
try:
    answer = json.load(urllib.request.urlopen(request))
except urllib.error.HTTPError as refusal:
    answer = json.load(refusal)
if "errors" in answer:
    raise RuntimeError(answer["errors"][0]["message"])

${rows ? pythonFrame(rows) : 'frame = pandas.json_normalize(answer["data"])'}
print(frame)`;
}

function rFrame({ path, heading }: Rows): string {
  const steps = path.map((step) => (typeof step === "number" ? `[[${step + 1}]]` : `$${step}`)).join("");
  if (!heading) return `frame <- answer$data${steps}`;
  // Simplified, a row that holds a text would turn its numbers into text too.
  return `table <- jsonlite::parse_json(text)$data${steps}
frame <- list2DF(lapply(seq_along(table$columns), function(i) {
  sapply(table$rows$nodes, function(row) if (is.null(row$cells[[i]])) NA else row$cells[[i]])
}))
names(frame) <- sapply(table$columns, function(column) column$${heading})`;
}

function r({ url, query, variables, rows }: SnippetRequest): string {
  return `query <- ${inR(`\n${query}\n`)}
variables <- ${inR(JSON.stringify(variables))}

response <- httr::POST(
  ${JSON.stringify(url)},
  httr::add_headers(Authorization = paste("Bearer", Sys.getenv("HEDGEROW_TOKEN"))),
  httr::content_type_json(),
  body = sprintf('{"query": %s, "variables": %s}', jsonlite::toJSON(query, auto_unbox = TRUE), variables)
)
text <- httr::content(response, "text", encoding = "UTF-8")
answer <- jsonlite::fromJSON(text, flatten = TRUE)
if (!is.null(answer$errors)) stop(answer$errors$message[1])

${rows ? rFrame(rows) : "frame <- as.data.frame(as.list(unlist(answer$data)))"}
print(frame)`;
}

export type Language = "Python" | "R" | "curl";

export const SNIPPETS: Record<Language, { needs: string; write: (request: SnippetRequest) => string }> = {
  Python: { needs: "Needs pandas, and ends with a data frame.", write: python },
  R: { needs: "Needs httr and jsonlite, and ends with a data frame.", write: r },
  curl: { needs: "Prints the answer as JSON.", write: curl },
};
