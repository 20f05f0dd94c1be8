# Prints the processor seconds that each named task takes on one data set: the best of several batches of all the data sets in a file.
# Arguments: file, trials, rows, covariates, tasks. The file is laid out as for accuracy.R, or is a CSV file for read.csv.
suppressMessages({ library(robustbase); library(MASS) })
args <- commandArgs(TRUE)
trials <- as.integer(args[2])
rows <- as.integer(args[3])
width <- as.integer(args[4])
tasks <- args[-(1:4)]
set.seed(1)

frames <- list(NULL)
if (!"read.csv" %in% tasks) {
  values <- matrix(readBin(args[1], "double", file.size(args[1]) / 8), ncol = width + 1, byrow = TRUE)
  colnames(values) <- c(paste0("x", 1:width), "y")
  frames <- lapply(seq(0, nrow(values) - 1, rows), function(first) as.data.frame(values[first + 1:rows, ]))
}

run <- list(
  lmrob = function(data) lmrob(y ~ ., data),
  rlm = function(data) rlm(y ~ ., data),
  lm = function(data) lm(y ~ ., data),
  poisson = function(data) glmrob(y ~ ., poisson, data),
  binomial = function(data) glmrob(cbind(y, trials - y) ~ ., binomial, data),
  read.csv = function(data) read.csv(args[1])
)

now <- function() sum(proc.time()[1:2])

for (task in tasks) {
  best <- Inf
  total <- batches <- 0
  while (total < 2 || (batches < 3 && total < 6)) {
    started <- now()
    runs <- 0
    while (now() - started < 0.1) {
      for (data in frames) suppressWarnings(run[[task]](data))
      runs <- runs + length(frames)
    }
    spent <- now() - started
    best <- min(best, spent / runs)
    total <- total + spent
    batches <- batches + 1
  }
  cat("result", sprintf("%.9g", best), "\n")
}
