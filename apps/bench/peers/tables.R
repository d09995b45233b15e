# tables.R CODES ROWS VARIABLES: rakes on the first VARIABLES, and gives every other column's shares by each of those.
source("common.R")
suppressMessages(library(survey))
data <- read_codes(args[1], as.numeric(args[2]))
banner <- names(data)[seq_len(as.integer(args[3]))]
design <- calibrate_equally(svydesign(~1, weights = rep(1, nrow(data)), data = data), data[banner], epsilon = 1e-10)

report(function() {
  tables <- lapply(setdiff(names(data), banner), function(question) {
    lapply(banner, function(by) svyby(reformulate(question), reformulate(by), design, svymean))
  })
  unlist(lapply(tables[[1]], function(part) rbind(part[[2]], SE(part)[[1]])))
})
