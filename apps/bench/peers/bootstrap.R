# bootstrap.R CODES ROWS OUTCOME REPLICATES: Rao and Wu's bootstrap, raked again, for one mean.
source("common.R")
suppressMessages(library(survey))
data <- read_codes(args[1], as.numeric(args[2]))
y <- readBin(args[3], "double", nrow(data))
design <- svydesign(~1, weights = rep(1, nrow(data)), data = cbind(data, y))
set.seed(1)

report(function() {
  drawn <- as.svrepdesign(design, type = "subbootstrap", replicates = as.integer(args[4]), mse = TRUE, compress = FALSE)
  fit <- svymean(~y, calibrate_equally(drawn, data, compress = FALSE))
  c(coef(fit), SE(fit))
})
