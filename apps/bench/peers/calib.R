# calib.R SAMPLE ROWS COLUMNS: the file holds the totals, the base weights and then each column.
source("common.R")
suppressMessages(library(sampling))
rows <- as.numeric(args[2])
columns <- as.numeric(args[3])
sample <- file(args[1], "rb")
total <- readBin(sample, "double", columns)
d <- readBin(sample, "double", rows)
Xs <- readBin(sample, "double", rows * columns)
dim(Xs) <- c(rows, columns)
close(sample)

report(function() calib(Xs, d, total, method = "raking"))
