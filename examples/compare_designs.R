# Compares three ways to support coppice on a farm in a weak market, and writes comparison.csv and comparison.png.
#
#     HEDGEROW_URL=http://127.0.0.1:4000 HEDGEROW_TOKEN=... Rscript compare_designs.R
#
# Needs httr and jsonlite, and a token that may write. It stands alone, so that you can copy it and change it.

url <- Sys.getenv("HEDGEROW_URL", "http://127.0.0.1:4000")
token <- Sys.getenv("HEDGEROW_TOKEN")

# Gives the value of the query's one root field.
graphql <- function(query, ...) {
  variables <- list(...)
  body <- list(query = query, variables = if (length(variables) > 0) variables)
  response <- httr::POST(
    paste0(url, "/graphql"),
    httr::add_headers(Authorization = paste("Bearer", token)),
    httr::content_type_json(),
    # Left alone, jsonlite would round to four digits.
    body = jsonlite::toJSON(body, auto_unbox = TRUE, null = "null", digits = NA)
  )
  answer <- jsonlite::fromJSON(httr::content(response, "text", encoding = "UTF-8"))
  if (!is.null(answer$errors)) stop(answer$errors$message[1], call. = FALSE)
  answer$data[[1]]
}

create <- function(kind, ...) {
  query <- sprintf("mutation($input: Create%sInput!) { create%s(input: $input) { id } }", kind, kind)
  graphql(query, input = list(...))$id
}

# The scenario holds the assumptions. Each variant changes one lever, which is named by its path.
teams <- graphql("{ viewer { teams { id canEdit } } }")$teams
scenario <- create(
  "Scenario",
  teamId = teams$id[teams$canEdit][1],
  name = "Weak market, compared in R",
  model = "coppice-farm",
  parameters = list(price = list(multiplier = 0.75), uncertainty = list(kind = "grid"))
)
levers <- list(
  "Grant of 500 EUR/ha" = list(path = "policy.plantingGrant", value = 500),
  "Grant of 1000 EUR/ha" = list(path = "policy.plantingGrant", value = 1000),
  "Floor of 40 EUR/t" = list(path = "policy.priceFloor", value = 40)
)
for (name in names(levers)) create("Variant", scenarioId = scenario, name = name, changes = list(levers[[name]]))

invisible(graphql("mutation($id: ID!) { startComparison(input: { scenarioId: $id }) { complete } }", id = scenario))
repeat {
  designs <- graphql("query($id: ID!) { comparison(scenarioId: $id) { designs { name state reason } } }", id = scenario)
  unsolved <- subset(designs$designs, state != "SUCCEEDED")
  if (nrow(unsolved) == 0) break
  if (!unsolved$state[1] %in% c("QUEUED", "RUNNING")) stop(unsolved$name[1], ": ", unsolved$reason[1], call. = FALSE)
  Sys.sleep(0.3)
}

findings <- graphql(
  "query($id: ID!) { comparison(scenarioId: $id) { findings {
    sentence
    designs { name effect { rank costPerUnit additionalUptake { value methodError } additionalCost { value } } }
  } } }",
  id = scenario
)$findings
cat(findings$sentence, "\n")

# The baseline comes first, and has no effect of its own.
effects <- cbind(name = findings$designs$name, jsonlite::flatten(findings$designs$effect))[-1, ]
write.csv(effects, "comparison.csv", row.names = FALSE)

# The steeper the line from the baseline, the more hectares a design buys for each euro.
cost <- effects$additionalCost.value
uptake <- effects$additionalUptake.value
error <- effects$additionalUptake.methodError
colours <- c("#0072B2", "#D55E00", "#009E73")
png("comparison.png", width = 960, height = 720, res = 150)
plot(
  cost, uptake,
  xlim = range(0, cost), ylim = range(0, uptake + error), pch = 19, col = colours,
  xlab = "Additional public cost (EUR)", ylab = "Additional uptake (ha)"
)
segments(0, 0, cost, uptake, lty = "dotted", col = colours)
segments(cost, uptake - error, cost, uptake + error, col = colours)
legend("bottomright", effects$name, pch = 19, col = colours, bty = "n")
invisible(dev.off())
