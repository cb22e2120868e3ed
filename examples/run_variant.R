# Adds a grant to a farm scenario, runs it beside the baseline, and loads both into a data frame.
#
#     HEDGEROW_URL=http://127.0.0.1:4000 HEDGEROW_TOKEN=... Rscript run_variant.R
#
# Needs httr and jsonlite, and a token that may write.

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

wait_for <- function(run) {
  while (run$status %in% c("QUEUED", "RUNNING")) {
    Sys.sleep(0.3)
    run <- graphql("query($id: ID!) { run(id: $id) { id status error } }", id = run$id)
  }
  if (run$status != "SUCCEEDED") stop("The run ended as ", run$status, ": ", run$error, call. = FALSE)
}

teams <- graphql("{ viewer { teams { id canEdit } } }")$teams

scenario <- graphql(
  "mutation($input: CreateScenarioInput!) { createScenario(input: $input) { id } }",
  input = list(
    teamId = teams$id[teams$canEdit][1],
    name = "Weak market, from R",
    model = "coppice-farm",
    parameters = list(price = list(multiplier = 0.75), uncertainty = list(kind = "grid", points = 61))
  )
)

variant <- graphql(
  "mutation($input: CreateVariantInput!) { createVariant(input: $input) { id } }",
  input = list(
    scenarioId = scenario$id,
    name = "Grant",
    changes = list(list(path = "policy.plantingGrant", value = 500))
  )
)

start <- "mutation($input: StartRunInput!) { startRun(input: $input) { id status error } }"
runs <- list(
  graphql(start, input = list(scenarioId = scenario$id)),
  graphql(start, input = list(scenarioId = scenario$id, variantId = variant$id))
)
for (run in runs) wait_for(run)

frame <- graphql("query($id: ID!) { metricRows(scenarioId: $id) { design metric value unit } }", id = scenario$id)
scorecard <- frame[frame$metric %in% c("uptake", "privateValue", "publicCost"), ]
write.csv(scorecard, row.names = FALSE, quote = FALSE)
