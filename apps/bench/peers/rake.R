# rake.R CODES ROWS [LOW HIGH]: raking to equal shares, by survey's rake, or with bounds by its calibrate.
source("common.R")
suppressMessages(library(survey))
data <- read_codes(args[1], as.numeric(args[2]))
design <- svydesign(~1, weights = rep(1, nrow(data)), data = data)
margins <- lapply(names(data), function(v) setNames(data.frame(levels(data[[v]]), nrow(data) / nlevels(data[[v]])), c(v, "Freq")))

report(function() weights(
  if (length(args) > 2) calibrate_equally(design, data, bounds = as.numeric(args[3:4]), epsilon = 1e-10)
  else rake(design, lapply(names(data), reformulate), margins, control = list(maxit = 100, epsilon = 1e-10, verbose = FALSE))
))
