args <- commandArgs(trailingOnly = TRUE)

# Prints the median milliseconds of `work`, the peak kilobytes and the start of its answer.
# Work that takes over ten seconds is run once.
report <- function(work) {
  seconds <- c()
  while (length(seconds) < 3 && sum(seconds) < 10) seconds <- c(seconds, system.time(answer <- work())[["elapsed"]])
  peak <- gsub("\\D", "", grep("VmHWM", readLines("/proc/self/status"), value = TRUE))
  cat(1000 * median(seconds), peak, format(head(answer, 500), digits = 15), "\n")
}

# A file of one byte for each answer, a variable at a time, as factors.
read_codes <- function(file, rows) {
  codes <- matrix(as.integer(readBin(file, "raw", file.size(file))), rows)
  as.data.frame(lapply(as.data.frame(codes), factor))
}

# Rakes a design to equal shares. `calibrate` is survey's way to rake with bounds or replicates.
calibrate_equally <- function(design, data, ...) {
  shares <- unlist(lapply(data, function(v) rep(1 / nlevels(v), nlevels(v) - 1)), use.names = FALSE)
  survey::calibrate(design, reformulate(names(data)), nrow(data) * c(1, shares), calfun = "raking", ...)
}
