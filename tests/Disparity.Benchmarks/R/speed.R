# Prints processor seconds: the best of several batches. The arguments are one of
#   FILE TRIALS ROWS COVARIATES TASKS...   each task on one of the data sets in a file laid out as for accuracy.R
#   read.csv FILE                          reading a CSV file
#   levels FILE FORMULA                    lm on a CSV file's data
#   command PROGRAM ARGUMENTS...           another program, from start to exit
suppressMessages({ library(robustbase); library(MASS) })
args <- commandArgs(TRUE)
set.seed(1)

now <- function() sum(proc.time()[-3], na.rm = TRUE)

report <- function(work, count = 1) {
  best <- Inf
  total <- batches <- 0
  while (total < 2 || (batches < 3 && total < 6)) {
    started <- now()
    runs <- 0
    while (now() - started < 0.1) {
      work()
      runs <- runs + count
    }
    spent <- now() - started
    best <- min(best, spent / runs)
    total <- total + spent
    batches <- batches + 1
  }
  cat("result", sprintf("%.9g", best), "\n")
}

time_fits <- function(path, trials, rows, width, tasks) {
  values <- matrix(readBin(path, "double", file.size(path) / 8), ncol = width + 1, byrow = TRUE)
  colnames(values) <- c(paste0("x", 1:width), "y")
  frames <- lapply(seq(0, nrow(values) - 1, rows), function(first) as.data.frame(values[first + 1:rows, ]))
  run <- list(
    lmrob = function(data) lmrob(y ~ ., data),
    rlm = function(data) rlm(y ~ ., data),
    lm = function(data) lm(y ~ ., data),
    poisson = function(data) glmrob(y ~ ., poisson, data),
    binomial = function(data) glmrob(cbind(y, trials - y) ~ ., binomial, data)
  )
  for (task in tasks) {
    report(function() for (data in frames) suppressWarnings(run[[task]](data)), length(frames))
  }
}

if (args[1] == "read.csv") {
  report(function() read.csv(args[2]))
} else if (args[1] == "levels") {
  data <- read.csv(args[2])
  report(function() lm(as.formula(args[3]), data))
} else if (args[1] == "command") {
  report(function() stopifnot(system2(args[2], shQuote(args[-(1:2)]), stdout = FALSE, stderr = FALSE) == 0))
} else {
  time_fits(args[1], as.integer(args[2]), as.integer(args[3]), as.integer(args[4]), args[-(1:4)])
}
