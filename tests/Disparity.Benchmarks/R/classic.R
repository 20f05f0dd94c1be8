# Prints robustbase's coefficients, their standard errors, and the rows with a weight below a half, for one CSV file.
# Arguments: file, formula, family.
suppressMessages(library(robustbase))
args <- commandArgs(TRUE)
data <- read.csv(args[1], stringsAsFactors = TRUE)
set.seed(1)
fit <- if (args[3] == "gaussian") lmrob(as.formula(args[2]), data) else glmrob(as.formula(args[2]), args[3], data)
cat("result", coef(fit), "\n")
cat("result", sqrt(diag(vcov(fit))), "\n")
cat("result", which(weights(fit, type = "robustness") < 0.5), "\n")
