# Fits a curve to every replicate in a file of doubles with nlrob's defaults, and prints one line of parameters for each.
# Arguments: file, rows, curve in x1, starting values as a=1,b=2. Each replicate is its rows in turn: x1, then the response.
suppressMessages(library(robustbase))
args <- commandArgs(TRUE)
rows <- as.integer(args[2])
formula <- as.formula(paste("y ~", args[3]))
start <- eval(parse(text = paste0("c(", args[4], ")")))
input <- file(args[1], "rb")

while (length(values <- readBin(input, "double", 2 * rows)) > 0) {
  data <- as.data.frame(matrix(values, rows, byrow = TRUE, dimnames = list(NULL, c("x1", "y"))))
  estimate <- tryCatch(coef(suppressWarnings(nlrob(formula, data, start))), error = function(problem) NaN)
  cat("result", sprintf("%.17g", estimate), "\n")
}
close(input)
