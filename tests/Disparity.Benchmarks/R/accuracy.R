# Fits every replicate in a file of doubles with robustbase's defaults, and prints one line of coefficients for each.
# Arguments: file, family, trials, rows, covariates. Each replicate is its rows in turn: the covariates, then the response.
suppressMessages(library(robustbase))
args <- commandArgs(TRUE)
trials <- as.integer(args[3])
rows <- as.integer(args[4])
width <- as.integer(args[5])
input <- file(args[1], "rb")
set.seed(1)

while (length(values <- readBin(input, "double", rows * (width + 1))) > 0) {
  data <- matrix(values, rows, byrow = TRUE)
  x <- data[, 1:width]
  y <- data[, width + 1]
  estimate <- tryCatch(
    coef(suppressWarnings(switch(args[2],
      gaussian = lmrob(y ~ x),
      poisson = glmrob(y ~ x, family = poisson),
      binomial = glmrob(cbind(y, trials - y) ~ x, family = binomial),
      gamma = glmrob(y ~ x, family = Gamma(link = "log"))
    ))),
    error = function(problem) NaN
  )
  cat("result", sprintf("%.17g", replace(estimate, !is.finite(estimate), NaN)), "\n")
}
close(input)
