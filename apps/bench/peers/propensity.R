# propensity.R CODES ROWS NUMBERS SIZE: weights for the first SIZE rows, from a logistic regression against the rest.
source("common.R")
rows <- as.numeric(args[2])
size <- as.numeric(args[4])
data <- cbind(read_codes(args[1], rows), x = matrix(readBin(args[3], "double", 2 * rows), rows))
data$sampled <- seq_len(rows) <= size
balanced <- ifelse(data$sampled, (rows - size) / size, 1)

report(function() {
  p <- fitted(glm(sampled ~ ., quasibinomial, data, weights = balanced))[seq_len(size)]
  odds <- (1 - p) / p
  odds / mean(odds)
})
